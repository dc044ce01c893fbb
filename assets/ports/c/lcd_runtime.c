#include "keys.c"
/* The functions that every project has. */

static void lcd_reset_state(void) {
    const lcd_position first = {0, 0, 0};
    for (size_t index = 0; index < sizeof lcd_memory; index++) lcd_memory[index] = 0;
    lcd_reset_values();
    lcd_arrive(first);
    lcd_trail_length = 0;
    lcd_present_language = 0;
    lcd_knows_glass = 0;
}

void lcd_key(uint8_t key) {
    if (key > LCD_KEY_BACK) return;
    const lcd_offset menu = lcd_menu_record();
    const lcd_offset keys = lcd_part(LCDSIM_SCREEN_KEYS);
    const lcd_offset own = keys ? lcd_pointer(keys + key * LCDSIM_POINTER_BYTES) : 0u;
    lcd_is_idle = 0;
    if (menu && lcd_has_draft) {
        lcd_edit(key);
    } else if (LCDSIM_HAS_EFFECTS && own) {
        lcd_perform(own, 0);
    } else if (key == LCD_KEY_BACK) {
        lcd_go_back();
    } else if (menu && key == LCD_KEY_ENTER) {
        lcd_perform(lcd_pointer(lcd_item_record(menu, lcd_here.item) + LCDSIM_ITEM_EFFECTS), 0);
    } else if (menu && key <= LCD_KEY_DOWN) {
        lcd_move_selection(menu, key == LCD_KEY_DOWN);
    }
}

uint8_t lcd_key_for_turn(uint8_t is_clockwise) {
    const int is_in_list = lcd_menu_record() && !lcd_has_draft;
    return (is_clockwise != 0) == is_in_list ? LCD_KEY_DOWN : LCD_KEY_UP;
}

/* To the one that is due when the screen has been shown for so many milliseconds. */
static void lcd_turn_pages(uint32_t shown_for) {
    const lcd_offset turns = lcd_turns_record();
    if (!turns) return;
    const uint8_t count = lcd_byte(lcd_phrase(turns + LCDSIM_TURNS_PAGES));
    lcd_page = (uint8_t)(shown_for / (uint32_t)lcd_long(turns) % count);
}

void lcd_update(uint32_t now) {
    if (LCDSIM_HAS_TIME_OUTS) lcd_check_time_out(now);
    if (LCDSIM_HAS_ALARMS) lcd_check_alarms();
    if (LCDSIM_HAS_TIME_OUTS && !lcd_is_idle) lcd_idle_since = now;
    if (!lcd_is_seen) lcd_shown_since = now;
    lcd_is_idle = 1;
    lcd_is_seen = 1;
    lcd_turn_pages(now - lcd_shown_since);
    const uint16_t step_ms = lcd_word(lcd_member(LCDSIM_SCREEN_STEP_MS));
    lcd_send_frame((now - lcd_shown_since) / (step_ms ? step_ms : 1u));
}

void lcd_open_screen(uint8_t screen) {
    lcd_go_to(screen, 0);
}

void lcd_start_at(uint8_t screen) {
    lcd_trail_length = 0;
    lcd_go_to(screen, 1);
}

uint8_t lcd_get_screen(void) {
    return lcd_here.screen;
}

void lcd_set_language(uint8_t language) {
    if (language < LCDSIM_LANGUAGES) lcd_present_language = language;
}

uint8_t lcd_get_language(void) {
    return lcd_present_language;
}

void lcd_listen(lcd_listener listener) {
    lcd_present_listener = listener;
}

void lcd_forget_glass(void) {
    lcd_knows_glass = 0;
}

static void lcd_redraw_screen(uint8_t screen, uint32_t step) {
    lcd_start_at(screen);
    if (LCDSIM_HAS_PAGES) lcd_turn_pages(step * lcd_word(lcd_member(LCDSIM_SCREEN_STEP_MS)));
    lcd_forget_glass();
    lcd_send_frame(step);
}

void lcd_show_sample(uint8_t screen, uint32_t step) {
    if (screen >= lcd_byte(LCDSIM_HEAD_SCREEN_COUNT)) return;
    lcd_reset_values();
    lcd_redraw_screen(screen, step);
}
