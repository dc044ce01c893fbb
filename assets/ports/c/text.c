#include "values.c"
/* Strings of symbols, from the table and from memory, and numbers as text. */

/* A row of zeros, or the longest number or time. */
#define LCDSIM_DIGITS (LCDSIM_COLUMNS + 16u)

/* Takes one UTF-8 character, and finds its symbol among the screen's characters. */
static lcd_symbol lcd_next_character(lcd_string *string) {
    uint32_t point = *string->bytes++;
    if (point >= 0x80) {
        point &= point < 0xE0 ? 0x1Fu : 0x0Fu;
        while ((*string->bytes & 0xC0) == 0x80) point = ((point & 0xFFFFFFu) << 6) | (*string->bytes++ & 0x3Fu);
    }
    lcd_offset at = lcd_part(LCDSIM_SCREEN_CHARACTERS);
    for (unsigned count = at ? lcd_word(at) : 0u; count > 0; count--) {
        if (lcd_word(at + 2u) == point) return lcd_word(at + 4u);
        at += 4u;
    }
    return (lcd_symbol)(point >= 0x20 && point < 0x7F ? point : 0x3Fu);
}

/* In the table, a byte below 0x20 is one more than the high byte of a symbol, whose low byte follows. */
static lcd_symbol lcd_next_symbol(lcd_string *string) {
    if (string->bytes) {
        if (*string->bytes == 0) return LCDSIM_END;
        if (LCDSIM_HAS_TEXT && string->form == LCDSIM_UTF8) return lcd_next_character(string);
        return *string->bytes++;
    }
    const uint8_t first = lcd_byte(string->at);
    if (first == 0) return LCDSIM_END;
    string->at++;
    if (first >= 0x20) return first;
    return (lcd_symbol)(((first - 1u) << 8) | lcd_byte(string->at++));
}

static lcd_string lcd_string_at(lcd_offset at) {
    const lcd_string string = {at, NULL, LCDSIM_CODES};
    return string;
}

static unsigned lcd_length(lcd_string string) {
    unsigned length = 0;
    while (lcd_next_symbol(&string) != LCDSIM_END) length++;
    return length;
}

static lcd_symbol lcd_piece(lcd_offset at, unsigned index) {
    lcd_string string = lcd_string_at(at);
    while (index--) lcd_next_symbol(&string);
    const lcd_symbol symbol = lcd_next_symbol(&string);
    return symbol == LCDSIM_END ? (lcd_symbol)' ' : symbol;
}

/* These three write backwards from `first`, and return the new start. */
static uint8_t *lcd_prepend_digits(uint8_t *first, uint32_t value, int least) {
    for (; value > 0 || least > 0; least--) {
        *--first = (uint8_t)('0' + value % 10);
        value /= 10;
    }
    return first;
}

static uint8_t *lcd_prepend_number(uint8_t *first, int32_t value, uint8_t decimals, unsigned zero_fill) {
    const uint8_t *end = first;
    uint32_t rest = value < 0 ? 0u - (uint32_t)value : (uint32_t)value;
    for (uint8_t place = 0; place < decimals; place++) {
        *--first = (uint8_t)('0' + rest % 10);
        rest /= 10;
    }
    if (decimals > 0) *--first = '.';
    const int least = (int)zero_fill - (int)(end - first) - (value < 0);
    first = lcd_prepend_digits(first, rest, least > 1 ? least : 1);
    if (value < 0) *--first = '-';
    return first;
}

static uint8_t *lcd_prepend_time(uint8_t *first, int32_t seconds, uint8_t form) {
    uint32_t whole = seconds < 0 ? 0u : (uint32_t)seconds;
    /* Hours and minutes are written as minutes and seconds are. */
    if (LCDSIM_HAS_CLOCKS && form == LCDSIM_HOURS_MINUTES) whole /= 60;
    const uint32_t minutes = whole / 60;
    first = lcd_prepend_digits(first, whole % 60, 2);
    *--first = ':';
    if (form != LCDSIM_HOURS_MINUTES_SECONDS) return lcd_prepend_digits(first, minutes, 2);
    first = lcd_prepend_digits(first, minutes % 60, 2);
    *--first = ':';
    return lcd_prepend_digits(first, minutes / 60, 1);
}

/* A value as it is shown. `digits` has room for LCDSIM_DIGITS. */
static lcd_string lcd_spell(lcd_offset variable, int32_t value, lcd_offset detail, unsigned zero_fill, uint8_t *digits) {
    const uint8_t kind = lcd_kind(variable);
    const uint8_t decimals = (uint8_t)(lcd_byte(variable) >> 2);
    lcd_string string = lcd_string_at(0);
    uint8_t *end = digits + LCDSIM_DIGITS - 1u;
    *end = 0;
    if (LCDSIM_HAS_CHOICES && kind == LCDSIM_CHOICE) {
        string.at = lcd_phrase(detail + (lcd_offset)value * LCDSIM_PHRASE_BYTES);
    } else if (LCDSIM_HAS_TEXT && kind == LCDSIM_TEXT) {
        const uint8_t *bytes = lcd_place(variable);
        string.at = lcd_phrase(detail);
        string.form = bytes[0];
        if (string.form != LCDSIM_UNSET) string.bytes = bytes + 1;
    } else if (LCDSIM_HAS_TIMES && kind == LCDSIM_TIME) {
        string.bytes = lcd_prepend_time(end, value, decimals);
    } else {
        string.bytes = lcd_prepend_number(end, value, decimals, zero_fill);
    }
    return string;
}
