/* Editing a variable in its menu item: a value by steps, and a text or a PIN character by character. */

static lcd_listener lcd_present_listener;

static void lcd_notify(uint8_t notice, uint16_t index) {
    if (lcd_present_listener) lcd_present_listener(notice, index);
}

/* A choice goes round, and anything else stops at the ends of its range. */
static LCDSIM_APART int32_t lcd_stepped(uint16_t index, int32_t value, uint8_t is_up) {
    const lcd_offset variable = lcd_variable_record(index);
    const uint32_t step = (uint32_t)lcd_long(variable + LCDSIM_VARIABLE_STEP);
    const int32_t next = (int32_t)(is_up ? (uint32_t)value + step : (uint32_t)value - step);
    if ((next > value) != is_up) return lcd_long(variable + (is_up ? LCDSIM_VARIABLE_MAX : LCDSIM_VARIABLE_MIN));
    const int32_t within = lcd_in_range(variable, next);
    if (!LCDSIM_HAS_CHOICES || within == next || lcd_kind(variable) != LCDSIM_KIND_CHOICE) return within;
    return lcd_long(variable + (is_up ? LCDSIM_VARIABLE_MIN : LCDSIM_VARIABLE_MAX));
}

static LCDSIM_APART void lcd_change(uint16_t index, int32_t value) {
    const int32_t before = lcd_load(index);
    lcd_store(index, value);
    if (lcd_load(index) != before) lcd_notify(LCD_NOTICE_CHANGED, index);
}

static uint16_t lcd_item_variable(void) {
    const lcd_offset menu = lcd_menu_record();
    return menu ? lcd_word(lcd_item_record(menu, lcd_here.item) + LCDSIM_ITEM_VARIABLE) : (uint16_t)LCDSIM_NO_VARIABLE;
}

/* Where the characters that keys go through end. */
static lcd_offset lcd_end_of_alphabet(lcd_offset at) {
    while (lcd_byte(at)) at++;
    return at;
}

/* A text starts as it is, and a PIN as zeros. */
static void lcd_begin_entry(lcd_offset variable, lcd_offset alphabet) {
    const uint8_t *memory = lcd_place(variable);
    lcd_string text = {lcd_end_of_alphabet(alphabet) + 1u, NULL, LCDSIM_TEXT_FORM_CODES};
    if (LCDSIM_HAS_TEXT && lcd_kind(variable) == LCDSIM_KIND_TEXT && memory[0] != LCDSIM_TEXT_FORM_UNSET) text.bytes = memory + 1;
    for (uint8_t place = 0; place != LCDSIM_MOST_ENTERED;) {
        const uint16_t next = lcd_next(&text);
        if ((next & 0xFFC0) == 0x80) continue;
        lcd_entered[place++] = next > ' ' && next < 0x7F ? (uint8_t)next : lcd_byte(alphabet);
    }
    lcd_caret = 0;
    lcd_draft_kind = LCDSIM_DRAFT_CHARACTERS;
}

/* An effect before it may have left the item, and with it the only place to edit in. */
static void lcd_begin_edit(uint16_t index) {
    const lcd_offset variable = lcd_variable_record(index);
    const lcd_offset alphabet = LCDSIM_MOST_ENTERED ? lcd_pointer(variable + LCDSIM_VARIABLE_ENTRY) : 0u;
    lcd_draft = lcd_load(index);
    lcd_draft_kind = index == lcd_item_variable() ? LCDSIM_DRAFT_VALUE : LCDSIM_NO_DRAFT;
    if (alphabet && lcd_draft_kind) lcd_begin_entry(variable, alphabet);
}

static void lcd_turn_character(lcd_offset alphabet, uint8_t is_up) {
    const lcd_offset last = lcd_end_of_alphabet(alphabet) - 1u;
    lcd_offset at = last;
    while (at > alphabet && lcd_byte(at) != lcd_entered[lcd_caret]) at--;
    if (is_up) at = at == last ? alphabet : at + 1u;
    if (!is_up) at = at == alphabet ? last : at - 1u;
    lcd_entered[lcd_caret] = lcd_byte(at);
}

/* Firmware counts the tries at a PIN, so it hears of one that is the same as the last. */
static void lcd_keep_entered(uint16_t index, uint8_t length) {
    int32_t number = 0;
    lcd_draft_kind = LCDSIM_NO_DRAFT;
    lcd_entered[length] = 0;
    if (LCDSIM_HAS_TEXT && lcd_kind(lcd_variable_record(index)) == LCDSIM_KIND_TEXT) {
        lcd_store_text(index, (const char *)lcd_entered, LCDSIM_TEXT_FORM_UTF8);
    } else if (LCDSIM_HAS_PINS) {
        for (uint8_t place = 0; place < length; place++) number = 10 * number + (lcd_entered[place] & 0x0F);
        lcd_store(index, number);
    }
    lcd_notify(LCD_NOTICE_CHANGED, index);
}

/* Two blanks in a row end a text, if nothing follows them. */
static void lcd_enter(uint16_t index, uint8_t key) {
    const lcd_offset variable = lcd_variable_record(index);
    uint8_t length = lcd_byte(variable + LCDSIM_VARIABLE_PLACES);
    const uint8_t is_at_last = lcd_caret + 1 >= length;
    while (length > 0 && lcd_entered[length - 1] == ' ') length--;
    if (key <= LCD_KEY_DOWN) {
        lcd_turn_character(lcd_pointer(variable + LCDSIM_VARIABLE_ENTRY), key == LCD_KEY_UP);
    } else if (key == LCD_KEY_LEFT) {
        if (lcd_caret > 0) lcd_caret--;
    } else if (key == LCD_KEY_ENTER && (is_at_last || lcd_caret > length)) {
        lcd_keep_entered(index, length);
    } else if (!is_at_last) {
        lcd_caret++;
    }
}

static void lcd_edit(uint8_t key) {
    const uint16_t index = lcd_item_variable();
    if (key == LCD_KEY_BACK) {
        lcd_draft_kind = LCDSIM_NO_DRAFT;
    } else if (LCDSIM_MOST_ENTERED && lcd_draft_kind == LCDSIM_DRAFT_CHARACTERS) {
        lcd_enter(index, key);
    } else if (key == LCD_KEY_ENTER) {
        lcd_draft_kind = LCDSIM_NO_DRAFT;
        lcd_change(index, lcd_draft);
    } else {
        lcd_draft = lcd_stepped(index, lcd_draft, key == LCD_KEY_UP || key == LCD_KEY_RIGHT);
    }
}
