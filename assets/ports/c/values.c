#include "table.c"
/* The variables in memory. A number takes one, two or four bytes. A text takes its form, its bytes and a zero. */

/* It opens with a byte for each alarm, which is 1 once that has gone off. */
static uint8_t lcd_memory[LCDSIM_MEMORY_BYTES];

static uint8_t *lcd_place(lcd_offset variable) {
    return lcd_memory + (size_t)(lcd_long(variable + LCDSIM_VARIABLE_START) & 0xFFFFFF);
}

static int32_t lcd_within(int32_t value, int32_t least, int32_t most) {
    if (value > most) value = most;
    return value < least ? least : value;
}

static int32_t lcd_load(uint16_t index) {
    const lcd_offset variable = lcd_variable_record(index);
    const uint8_t *bytes = lcd_place(variable);
    uint8_t size = lcd_byte(variable + LCDSIM_VARIABLE_SIZE);
    if (LCDSIM_HAS_TEXT && lcd_kind(variable) == LCDSIM_TEXT) return 0;
    uint32_t value = (bytes[size - 1] & 0x80) ? 0xFFFFFFFFu : 0u;
    while (size--) value = (value << 8) | bytes[size];
    return (int32_t)value;
}

/* A number may leave its range, as a reading can. It stops only where its memory does, which no field shows. */
static void lcd_store(uint16_t index, int32_t value) {
    const lcd_offset variable = lcd_variable_record(index);
    uint8_t *bytes = lcd_place(variable);
    uint8_t size = lcd_byte(variable + LCDSIM_VARIABLE_SIZE);
    if (LCDSIM_HAS_TEXT && lcd_kind(variable) == LCDSIM_TEXT) return;
    if (LCDSIM_HAS_CHOICES && lcd_kind(variable) == LCDSIM_CHOICE) {
        value = lcd_within(value, 0, lcd_long(variable + LCDSIM_VARIABLE_MAX));
    } else if (size < 4) {
        const int32_t most = size == 1 ? 0x7F : 0x7FFF;
        value = lcd_within(value, -most - 1, most);
    }
    for (uint32_t rest = (uint32_t)value; size--; rest >>= 8) *bytes++ = (uint8_t)rest;
}

#if LCDSIM_HAS_TEXT
/* Text that is too long for its memory is cut between two characters. */
static void lcd_store_text(uint16_t index, const char *text, uint8_t form) {
    const lcd_offset variable = lcd_variable_record(index);
    uint8_t *bytes = lcd_place(variable);
    const unsigned room = lcd_byte(variable + LCDSIM_VARIABLE_SIZE) - 2u;
    unsigned length = 0;
    while (length < room && text[length]) length++;
    while (form == LCDSIM_UTF8 && length > 0 && (text[length] & 0xC0) == 0x80) length--;
    *bytes++ = form;
    while (length--) *bytes++ = (uint8_t)*text++;
    *bytes = 0;
}

static const char *lcd_load_text(uint16_t index) {
    const uint8_t *bytes = lcd_place(lcd_variable_record(index));
    return bytes[0] == LCDSIM_UNSET ? "" : (const char *)(bytes + 1);
}
#endif

static void lcd_reset_values(void) {
    for (uint16_t index = 0; index < lcd_word(LCDSIM_HEAD_VARIABLE_COUNT); index++) {
        const lcd_offset variable = lcd_variable_record(index);
        *lcd_place(variable) = LCDSIM_UNSET;
        lcd_store(index, lcd_long(variable + LCDSIM_VARIABLE_INITIAL));
    }
}
