/* Strings of symbols, from the table and from memory, and numbers as text. */

/* A row of zeros, or the longest number or time. */
#define LCDSIM_DIGITS (LCDSIM_MOST_ZEROS + 14u)
#define LCDSIM_NO_CHARACTER 0xFFFEu

/* The symbol of a code point, among the screen's characters. */
static lcd_symbol lcd_look_up(uint16_t point) {
    const lcd_offset list = lcd_part(LCDSIM_SCREEN_CHARACTERS);
    unsigned low = 0;
    for (unsigned high = list ? lcd_word(list) : 0u; low < high;) {
        const unsigned middle = (low + high) / 2u;
        const lcd_offset at = list + 2u + middle * LCDSIM_CHARACTER_BYTES;
        const uint16_t known = lcd_word(at + LCDSIM_CHARACTER_POINT);
        if (known == point) return lcd_word(at + LCDSIM_CHARACTER_SYMBOL);
        if (known < point) {
            low = middle + 1u;
        } else {
            high = middle;
        }
    }
    return (lcd_symbol)(point >= 0x20 && point < 0x7F ? point : 0x3Fu);
}

static uint16_t lcd_next_point(lcd_string *string) {
    uint32_t point = *string->bytes++;
    if (point >= 0x80) {
        point &= point < 0xE0 ? 0x1Fu : 0x0Fu;
        while ((*string->bytes & 0xC0) == 0x80) point = ((point & 0xFFFFFFu) << 6) | (*string->bytes++ & 0x3Fu);
    }
    return (uint16_t)(point < LCDSIM_NO_CHARACTER ? point : LCDSIM_NO_CHARACTER);
}

/* A symbol, or of UTF-8 a code point, which is looked up only if it comes to be shown. */
static LCDSIM_APART uint16_t lcd_next(lcd_string *string) {
    if (string->bytes) {
        if (*string->bytes == 0) return LCDSIM_END;
        if (LCDSIM_HAS_TEXT && string->form == LCDSIM_TEXT_FORM_UTF8) return lcd_next_point(string);
        return *string->bytes++;
    }
    const uint8_t first = LCDSIM_READ(lcd_table + string->at);
    if (first == 0) return LCDSIM_END;
    string->at++;
    if (first >= LCDSIM_FIRST_PLAIN_CODE) return first;
    return (lcd_symbol)(((first - 1u) << 8) | LCDSIM_READ(lcd_table + string->at++));
}

static lcd_symbol lcd_symbol_of(const lcd_string *string, uint16_t next) {
    return LCDSIM_HAS_TEXT && string->form == LCDSIM_TEXT_FORM_UTF8 ? lcd_look_up(next) : next;
}

static LCDSIM_APART unsigned lcd_length(const lcd_string *string) {
    lcd_string rest = *string;
    unsigned length = 0;
    while (lcd_next(&rest) != LCDSIM_END) length++;
    return length;
}

static LCDSIM_APART lcd_symbol lcd_piece(lcd_offset at, uint8_t index) {
    lcd_string string = {at, NULL, LCDSIM_TEXT_FORM_CODES};
    lcd_symbol symbol;
    do symbol = lcd_next(&string);
    while (index--);
    return symbol == LCDSIM_END ? (lcd_symbol)' ' : symbol;
}

/* These write backwards from `first`, and return the new start. `least` counts digits, with zeros before them. */
static LCDSIM_APART uint8_t *lcd_prepend_digits(uint8_t *first, uint32_t value, int8_t least, uint8_t decimals) {
    for (; value > 0 || least > 0; least--) {
        *--first = (uint8_t)('0' + value % 10);
        value /= 10;
        if (decimals && !--decimals) *--first = '.';
    }
    return first;
}

static uint8_t *lcd_prepend_number(uint8_t *first, int32_t value, uint8_t decimals, uint8_t zero_fill) {
    const uint8_t is_negative = value < 0;
    int8_t least = (int8_t)(LCDSIM_MOST_ZEROS ? zero_fill - is_negative - (decimals > 0) : 0);
    if (least <= (int8_t)decimals) least = (int8_t)(decimals + 1);
    first = lcd_prepend_digits(first, is_negative ? 0u - (uint32_t)value : (uint32_t)value, least, decimals);
    if (is_negative) *--first = '-';
    return first;
}

static uint8_t *lcd_prepend_time(uint8_t *first, int32_t seconds, uint8_t clock) {
    uint32_t rest = seconds < 0 ? 0u : (uint32_t)seconds;
    const uint8_t has_three_parts = clock == LCDSIM_CLOCK_HOURS_MINUTES_SECONDS;
    /* Hours and minutes are written as minutes and seconds are. */
    if (LCDSIM_HAS_CLOCKS && clock == LCDSIM_CLOCK_HOURS_MINUTES) rest /= 60;
    for (uint8_t part = 0; part <= has_three_parts; part++) {
        first = lcd_prepend_digits(first, rest % 60, 2, 0);
        *--first = ':';
        rest /= 60;
    }
    return lcd_prepend_digits(first, rest, has_three_parts ? 1 : 2, 0);
}

/* A value as it is shown. `string->at` comes as its detail, and `digits` has room for LCDSIM_DIGITS. */
static LCDSIM_APART void lcd_spell(lcd_string *string, lcd_offset variable, int32_t value, uint8_t zero_fill, uint8_t *digits) {
    const uint8_t kind = lcd_kind(variable);
    uint8_t places = lcd_byte(variable + LCDSIM_VARIABLE_PLACES);
    uint8_t *end = digits + LCDSIM_DIGITS - 1u;
    *end = 0;
    if (LCDSIM_HAS_CHOICES && kind == LCDSIM_KIND_CHOICE) {
        string->at = lcd_phrase(string->at + (lcd_offset)value * LCDSIM_PHRASE_BYTES);
    } else if (LCDSIM_HAS_TEXT && kind == LCDSIM_KIND_TEXT) {
        const uint8_t *bytes = lcd_place(variable);
        string->at = lcd_phrase(string->at);
        string->form = bytes[0];
        if (string->form != LCDSIM_TEXT_FORM_UNSET) string->bytes = bytes + 1;
    } else if (LCDSIM_HAS_TIMES && kind == LCDSIM_KIND_TIME) {
        string->bytes = lcd_prepend_time(end, value, places);
    } else if (LCDSIM_HAS_PINS && kind == LCDSIM_KIND_PIN) {
        while (places--) *--end = '*';
        string->bytes = end;
    } else {
        string->bytes = lcd_prepend_number(end, value, places, zero_fill);
    }
}
