#include "glass.c"
/* What keys, time-outs and alarms do. */

/* How many screens Back can return through. */
#define LCDSIM_TRAIL 8u
#define LCDSIM_ANY_SCREEN 0xFFu

enum {
    LCDSIM_OPEN = 1,
    LCDSIM_BACK,
    LCDSIM_EDIT,
    LCDSIM_TOGGLE,
    LCDSIM_INCREASE,
    LCDSIM_DECREASE,
    LCDSIM_SET,
    LCDSIM_FIRE,
    LCDSIM_NEXT_LANGUAGE
};

static lcd_position lcd_trail[LCDSIM_TRAIL];
static uint8_t lcd_trail_length;
/* In milliseconds. Each counts only from the update after its flag was cleared. */
static uint32_t lcd_shown_since;
static uint32_t lcd_idle_since;
static uint8_t lcd_is_seen;
static uint8_t lcd_is_idle;
static lcd_listener lcd_present_listener;

static void lcd_notify(uint8_t notice, uint16_t index) {
    if (lcd_present_listener) lcd_present_listener(notice, index);
}

static void lcd_arrive(lcd_position position) {
    lcd_here = position;
    if (LCDSIM_HAS_PAGES) lcd_page = 0;
    lcd_has_draft = 0;
    lcd_is_seen = 0;
    lcd_is_idle = 0;
}

/* A screen that is on the way back is returned to. */
static void lcd_go_to(uint8_t screen, uint8_t replaces) {
    const lcd_position position = {screen, 0, 0};
    if (screen >= lcd_byte(LCDSIM_HEAD_SCREEN_COUNT) || screen == lcd_here.screen) return;
    for (uint8_t depth = 0; depth < lcd_trail_length; depth++) {
        if (lcd_trail[depth].screen != screen) continue;
        lcd_trail_length = depth;
        lcd_arrive(lcd_trail[depth]);
        return;
    }
    if (!replaces) {
        if (lcd_trail_length >= LCDSIM_TRAIL) {
            /* The first screen stays, so that the way back always ends there. */
            for (uint8_t depth = 2; depth < LCDSIM_TRAIL; depth++) lcd_trail[depth - 1] = lcd_trail[depth];
            lcd_trail_length = LCDSIM_TRAIL - 1u;
        }
        lcd_trail[lcd_trail_length++] = lcd_here;
    }
    lcd_arrive(position);
}

static void lcd_go_back(void) {
    if (lcd_trail_length > 0) lcd_arrive(lcd_trail[--lcd_trail_length]);
}

/* Moves the menu's selection, and scrolls no more than it must. */
static void lcd_move_selection(lcd_offset menu, uint8_t is_down) {
    if (is_down && lcd_here.item + 1 < lcd_byte(menu + LCDSIM_MENU_COUNT)) lcd_here.item++;
    if (!is_down && lcd_here.item > 0) lcd_here.item--;
    if (lcd_here.item < lcd_here.top) lcd_here.top--;
    if (lcd_here.item >= lcd_here.top + lcd_byte(menu + LCDSIM_MENU_VISIBLE)) lcd_here.top++;
}

/* A choice goes round, and anything else stops at the ends of its range. */
static int32_t lcd_stepped(uint16_t index, int32_t value, uint8_t is_up) {
    const int32_t largest = 0x7FFFFFFF;
    const lcd_offset variable = lcd_variable_record(index);
    const int32_t most = lcd_long(variable + LCDSIM_VARIABLE_MAX);
    const int32_t step = lcd_long(variable + LCDSIM_VARIABLE_STEP);
    if (is_up) {
        value = value > largest - step ? largest : value + step;
    } else {
        value = value < step - largest ? -largest - 1 : value - step;
    }
    if (LCDSIM_HAS_CHOICES && lcd_kind(variable) == LCDSIM_CHOICE) {
        if (value > most) return 0;
        if (value < 0) return most;
    }
    return lcd_within(value, lcd_long(variable + LCDSIM_VARIABLE_MIN), most);
}

static void lcd_change(uint16_t index, int32_t value) {
    const int32_t before = lcd_load(index);
    lcd_store(index, value);
    if (lcd_load(index) != before) lcd_notify(LCD_NOTICE_CHANGED, index);
}

static uint16_t lcd_item_variable(void) {
    const lcd_offset menu = lcd_menu_record();
    return menu ? lcd_word(lcd_item_record(menu, lcd_here.item) + LCDSIM_ITEM_VARIABLE) : (uint16_t)LCDSIM_NO_VARIABLE;
}

static void lcd_edit(uint8_t key) {
    const uint16_t index = lcd_item_variable();
    if (key >= LCD_KEY_ENTER) lcd_has_draft = 0;
    if (key < LCD_KEY_ENTER) lcd_draft = lcd_stepped(index, lcd_draft, key == LCD_KEY_UP || key == LCD_KEY_RIGHT);
    if (key == LCD_KEY_ENTER) lcd_change(index, lcd_draft);
}

/* After a time-out the screen `replaces` the present one, so that Back does not lead to a splash screen. */
static void lcd_perform(lcd_offset at, uint8_t replaces) {
    for (uint8_t effect = lcd_byte(at++); effect != 0; effect = lcd_byte(at++)) {
        if (effect == LCDSIM_BACK) {
            lcd_go_back();
            continue;
        }
        if (effect == LCDSIM_NEXT_LANGUAGE) {
            if (++lcd_present_language >= LCDSIM_LANGUAGES) lcd_present_language = 0;
            continue;
        }
        const uint16_t index = lcd_word(at);
        at += 2u;
        if (effect == LCDSIM_OPEN) {
            lcd_go_to((uint8_t)index, replaces);
        } else if (effect == LCDSIM_FIRE) {
            lcd_notify(LCD_NOTICE_ACTION, index);
        } else if (effect == LCDSIM_EDIT) {
            lcd_draft = lcd_load(index);
            lcd_has_draft = index == lcd_item_variable();
        } else if (effect == LCDSIM_SET) {
            lcd_change(index, lcd_long(at));
            at += 4u;
        } else {
            lcd_change(index, lcd_stepped(index, lcd_load(index), effect != LCDSIM_DECREASE));
        }
    }
}

/* At most one for each update, so that a loop of them cannot hang. */
static void lcd_check_time_out(uint32_t now) {
    const lcd_offset at = lcd_part(LCDSIM_SCREEN_TIME_OUT);
    const uint32_t idle_for = lcd_is_idle ? now - lcd_idle_since : 0u;
    if (!at || idle_for < (uint32_t)lcd_long(at)) return;
    lcd_is_idle = 0;
    lcd_perform(at + 4u, 1);
}

/* An alarm goes off once, and again only after its value has been out of its range. */
static void lcd_check_alarms(void) {
    lcd_offset at = lcd_pointer(LCDSIM_HEAD_ALARMS);
    for (uint8_t index = 0; index < lcd_byte(LCDSIM_HEAD_ALARM_COUNT); index++) {
        const uint8_t screen = lcd_byte(at);
        const int32_t value = lcd_load(lcd_word(at + LCDSIM_ALARM_VARIABLE));
        if (value < lcd_long(at + LCDSIM_ALARM_LOWEST) || value > lcd_long(at + LCDSIM_ALARM_HIGHEST)) {
            lcd_memory[index] = 0;
        } else if (!lcd_memory[index] && (screen == LCDSIM_ANY_SCREEN || screen == lcd_here.screen)) {
            lcd_memory[index] = 1;
            lcd_perform(lcd_pointer(at + LCDSIM_ALARM_EFFECTS), 0);
        }
        at += LCDSIM_ALARM_BYTES;
    }
}
