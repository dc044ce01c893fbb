/* Time, and the functions that every project has. */

/* With no change, nothing happens for `lcd_rest` milliseconds from then, or on an animated screen for `lcd_step_rest`. */
static uint32_t lcd_advanced_at;
static uint32_t lcd_rest;
static uint16_t lcd_step_rest;
static uint8_t lcd_needs_drawing;

static void lcd_reset_state(void) {
    const lcd_position first = {0, 0, 0};
    for (uint8_t alarm = 0; alarm != LCDSIM_ALARM_COUNT; alarm++) lcd_memory[alarm] = 0;
    lcd_reset_values();
    lcd_forget_storage();
    lcd_trail_length = 0;
    lcd_present_language = 0;
    lcd_light = LCDSIM_JUST_LIT;
    lcd_is_dark = 0;
    lcd_arrive(first);
}

static LCDSIM_APART void lcd_rest_at_most(uint32_t millis) {
    if (millis < lcd_rest) lcd_rest = millis;
}

/* To the one that is due when the screen has been shown for so many milliseconds. */
static void lcd_turn_pages(uint32_t shown_for) {
    const lcd_offset turns = lcd_turns_record();
    if (!turns) return;
    const uint32_t millis_each = (uint32_t)lcd_long(turns + LCDSIM_TURNS_MILLIS);
    const uint8_t count = lcd_byte(lcd_phrase(turns + LCDSIM_TURNS_PAGES));
    const uint8_t page = (uint8_t)(shown_for / millis_each % count);
    if (count > 1) lcd_rest_at_most(millis_each - shown_for % millis_each);
    if (page == lcd_page) return;
    lcd_page = page;
    lcd_find_record();
}

/* Runs time-outs and alarms, and works out when there will next be something to do. */
static LCDSIM_APART void lcd_advance(uint32_t now) {
    const uint32_t rested = now - lcd_advanced_at;
    if (!lcd_is_stale && rested < lcd_rest && !(LCDSIM_HAS_STEPS && lcd_is_animated && rested >= lcd_step_rest)) return;
    if (LCDSIM_HAS_TIME_OUTS) lcd_check_time_out(now);
    /* What an alarm changes can set another off at the next update. */
    lcd_is_stale = 0;
    lcd_check_alarms();
    if (LCDSIM_HAS_HIDDEN_ITEMS) lcd_settle_menu();
    lcd_advanced_at = now;
    lcd_rest = 0xFFFFFFFFu;
    lcd_needs_drawing = 1;
    if (LCDSIM_LIGHT_MILLIS) lcd_time_light(now);
    if (LCDSIM_LIGHT_MILLIS && lcd_light == LCDSIM_LIT) lcd_rest_at_most(lcd_light_millis - (now - lcd_lit_since));
    if (LCDSIM_HAS_TIME_OUTS) {
        const lcd_offset time_out = lcd_part(LCDSIM_SCREEN_TIME_OUT);
        if (!lcd_is_idle) lcd_idle_since = now;
        if (time_out) lcd_rest_at_most((uint32_t)lcd_long(time_out + LCDSIM_TIME_OUT_MILLIS) - (now - lcd_idle_since));
    }
    if ((LCDSIM_HAS_PAGES || LCDSIM_HAS_STEPS) && !lcd_is_seen) lcd_shown_since = now;
    lcd_is_idle = 1;
    lcd_is_seen = 1;
    if (LCDSIM_HAS_PAGES) lcd_turn_pages(now - lcd_shown_since);
    if (LCDSIM_HAS_STEPS) {
        const uint16_t step_ms = lcd_word(lcd_record + LCDSIM_SCREEN_STEP_MS);
        lcd_step = (now - lcd_shown_since) / step_ms;
        lcd_step_rest = (uint16_t)(step_ms - (now - lcd_shown_since) % step_ms);
    }
}

void lcd_update(uint32_t now) {
    if (lcd_due == LCDSIM_DUE_DRAWING) lcd_is_stale = 1;
    lcd_send_all();
    lcd_advance(now);
    if (lcd_needs_drawing) lcd_draw_all();
    lcd_needs_drawing = 0;
    lcd_send_all();
    if (lcd_unwritten || lcd_is_save_due(now)) lcd_save();
}

uint8_t lcd_update_within(uint32_t now, uint16_t budget) {
    if (lcd_save_some(now)) return 1;
    lcd_advance(now);
    if (!lcd_due && lcd_needs_drawing) {
        lcd_needs_drawing = 0;
        lcd_due = LCDSIM_DUE_DRAWING;
        lcd_progress = 0;
    }
    if (lcd_due == LCDSIM_DUE_DRAWING) {
        lcd_draw_some();
    } else {
        lcd_send_some((uint16_t)now, budget);
    }
    return lcd_due || lcd_needs_drawing || lcd_unwritten;
}

void lcd_open_screen(uint8_t screen) {
    lcd_go_to(screen, 0);
}

uint8_t lcd_get_screen(void) {
    return lcd_here.screen;
}

void lcd_set_language(uint8_t language) {
    if (language >= LCDSIM_LANGUAGES || language == lcd_present_language) return;
    lcd_present_language = language;
    lcd_find_record();
    lcd_note_unsaved();
}

uint8_t lcd_get_language(void) {
    return lcd_present_language;
}

void lcd_listen(lcd_listener listener) {
    lcd_present_listener = listener;
}
