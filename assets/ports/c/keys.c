/* What keys, time-outs and alarms do. */

static lcd_position lcd_trail[LCDSIM_TRAIL];
static uint8_t lcd_trail_length;
/* In milliseconds. Each counts only from the update after its flag was cleared. */
static uint32_t lcd_shown_since;
static uint32_t lcd_idle_since;
static uint8_t lcd_is_seen;
static uint8_t lcd_is_idle;

static LCDSIM_APART void lcd_arrive(lcd_position position) {
    lcd_here = position;
    if (LCDSIM_HAS_PAGES) lcd_page = 0;
    lcd_draft_kind = LCDSIM_NO_DRAFT;
    lcd_is_seen = 0;
    lcd_is_idle = 0;
    lcd_find_record();
}

void lcd_start_at(uint8_t screen) {
    const lcd_position position = {screen, 0, 0};
    lcd_trail_length = 0;
    if (screen < LCDSIM_SCREEN_COUNT && screen != lcd_here.screen) lcd_arrive(position);
}

/* A screen that is on the way back is returned to. */
static void lcd_go_to(uint8_t screen, uint8_t replaces) {
    const lcd_position position = {screen, 0, 0};
    if (screen >= LCDSIM_SCREEN_COUNT || screen == lcd_here.screen) return;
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

/* After a time-out the screen `replaces` the present one, so that Back does not lead to a splash screen. */
static void lcd_perform(lcd_offset at, uint8_t replaces) {
    for (uint8_t operation; (operation = lcd_byte(at + LCDSIM_EFFECT_OPERATION)) != LCDSIM_OPERATION_END;) {
        const uint16_t index = lcd_word(at + LCDSIM_EFFECT_OPERAND);
        if (operation == LCDSIM_OPERATION_OPEN) {
            lcd_go_to((uint8_t)index, replaces);
        } else if (operation == LCDSIM_OPERATION_BACK) {
            lcd_go_back();
        } else if (operation == LCDSIM_OPERATION_NEXT_LANGUAGE) {
            lcd_set_language((uint8_t)(lcd_present_language + 1u < LCDSIM_LANGUAGES ? lcd_present_language + 1u : 0u));
        } else if (operation == LCDSIM_OPERATION_FIRE) {
            lcd_notify(LCD_NOTICE_ACTION, index);
        } else if (LCDSIM_HAS_MENUS && operation == LCDSIM_OPERATION_EDIT) {
            lcd_begin_edit(index);
        } else if (operation == LCDSIM_OPERATION_SET) {
            lcd_change(index, lcd_long(at + LCDSIM_EFFECT_VALUE));
        } else {
            lcd_change(index, lcd_stepped(index, lcd_load(index), operation == LCDSIM_OPERATION_INCREASE));
        }
        at += operation == LCDSIM_OPERATION_SET ? LCDSIM_EFFECT_BYTES : LCDSIM_EFFECT_VALUE;
    }
}

void lcd_key(uint8_t key) {
    if (key > LCD_KEY_BACK) return;
    const lcd_offset menu = lcd_menu_record();
    const lcd_offset keys = LCDSIM_HAS_EFFECTS ? lcd_part(LCDSIM_SCREEN_KEYS) : 0u;
    const lcd_offset own = keys ? lcd_pointer(keys + key * LCDSIM_POINTER_BYTES) : 0u;
    lcd_is_idle = 0;
    lcd_note_move();
    /* In the dark a key only lights the glass, since it was pressed blind. */
    const uint8_t was_dark = LCDSIM_LIGHT_MILLIS && lcd_light == LCDSIM_TIMED_OUT;
    lcd_wake_light();
    if (was_dark) return;
    if (LCDSIM_HAS_HIDDEN_ITEMS) lcd_settle_menu();
    if (menu && lcd_draft_kind) {
        lcd_edit(key);
    } else if (own) {
        lcd_perform(own, 0);
    } else if (key == LCD_KEY_BACK) {
        lcd_go_back();
    } else if (menu && key == LCD_KEY_ENTER && lcd_item_shows(lcd_here.item)) {
        lcd_perform(lcd_pointer(lcd_item_record(menu, lcd_here.item) + LCDSIM_ITEM_EFFECTS), 0);
    } else if (menu && key <= LCD_KEY_DOWN) {
        lcd_move_selection(menu, key == LCD_KEY_DOWN);
    }
    lcd_note_key_for_saving();
}

uint8_t lcd_key_for_turn(uint8_t is_clockwise) {
    const int is_in_list = lcd_menu_record() && !lcd_draft_kind;
    return (is_clockwise != 0) == is_in_list ? LCD_KEY_DOWN : LCD_KEY_UP;
}

/* At most one for each update, so that a loop of them cannot hang. */
static void lcd_check_time_out(uint32_t now) {
    const lcd_offset at = lcd_part(LCDSIM_SCREEN_TIME_OUT);
    if (!at || !lcd_is_idle || now - lcd_idle_since < (uint32_t)lcd_long(at + LCDSIM_TIME_OUT_MILLIS)) return;
    lcd_is_idle = 0;
    lcd_perform(at + LCDSIM_TIME_OUT_BYTES, 1);
}

/* An alarm goes off once, and again only after its condition has ceased to hold. */
static void lcd_check_alarms(void) {
    lcd_offset at = LCDSIM_ALARMS;
    for (uint8_t index = 0; index != LCDSIM_ALARM_COUNT; index++, at += LCDSIM_ALARM_BYTES) {
        const uint8_t screen = lcd_byte(at + LCDSIM_ALARM_SCREEN);
        if (!lcd_holds(lcd_pointer(at + LCDSIM_ALARM_CONDITION))) {
            lcd_memory[index] = 0;
        } else if (!lcd_memory[index] && (screen == LCDSIM_ANY_SCREEN || screen == lcd_here.screen)) {
            lcd_memory[index] = 1;
            lcd_wake_light();
            lcd_perform(lcd_pointer(at + LCDSIM_ALARM_EFFECTS), 0);
        }
    }
}
