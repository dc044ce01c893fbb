/* The variables in memory. A number takes one, two or four bytes. A text takes its form, its bytes and zeros. */

enum { LCDSIM_ALL_SAVED, LCDSIM_JUST_CHANGED, LCDSIM_WAITS_TO_SAVE };

/* It opens with a byte for each alarm, which is 1 once that has gone off. */
static uint8_t lcd_memory[LCDSIM_MEMORY_BYTES];
static uint8_t lcd_save_state;

static void lcd_note_unsaved(void) {
    if (LCDSIM_IMAGE_BYTES && lcd_save_state == LCDSIM_ALL_SAVED) lcd_save_state = LCDSIM_JUST_CHANGED;
}

static uint8_t *lcd_place(lcd_offset variable) {
    const lcd_offset at = variable + LCDSIM_VARIABLE_START;
    return lcd_memory + (LCDSIM_MEMORY_BYTES > 0xFFFFu ? (size_t)lcd_long(at) : lcd_word(at));
}

static void lcd_put_byte(lcd_offset variable, uint8_t *place, uint8_t byte) {
    if (*place == byte) return;
    *place = byte;
    lcd_is_stale = 1;
    if (LCDSIM_IMAGE_BYTES && lcd_word(variable + LCDSIM_VARIABLE_KEY)) lcd_note_unsaved();
}

static int32_t lcd_number_of(const uint8_t *bytes, uint8_t size) {
    uint32_t value = (bytes[size - 1] & 0x80) ? 0xFFFFFFFFu : 0u;
    while (size--) value = (value << 8) | bytes[size];
    return (int32_t)value;
}

static LCDSIM_APART int32_t lcd_load(uint16_t index) {
    const lcd_offset variable = lcd_variable_record(index);
    if (LCDSIM_HAS_TEXT && lcd_kind(variable) == LCDSIM_KIND_TEXT) return 0;
    return lcd_number_of(lcd_place(variable), lcd_byte(variable + LCDSIM_VARIABLE_SIZE));
}

static LCDSIM_APART int32_t lcd_in_range(lcd_offset variable, int32_t value) {
    const int32_t most = lcd_long(variable + LCDSIM_VARIABLE_MAX);
    if (value > most) return most;
    const int32_t least = lcd_long(variable + LCDSIM_VARIABLE_MIN);
    return value < least ? least : value;
}

/* A number may leave its range, as a reading can. It stops only where its memory does, which no field shows. */
static int32_t lcd_limited(lcd_offset variable, int32_t value) {
    const uint8_t size = lcd_byte(variable + LCDSIM_VARIABLE_SIZE);
    const int16_t most = size == 1 ? 0x7F : 0x7FFF;
    if (LCDSIM_HAS_CHOICES && lcd_kind(variable) == LCDSIM_KIND_CHOICE) return lcd_in_range(variable, value);
    if (size == 4) return value;
    return value > most ? most : value < ~most ? ~most : value;
}

static LCDSIM_APART void lcd_store(uint16_t index, int32_t value) {
    const lcd_offset variable = lcd_variable_record(index);
    if (LCDSIM_HAS_TEXT && lcd_kind(variable) == LCDSIM_KIND_TEXT) return;
    uint32_t rest = (uint32_t)lcd_limited(variable, value);
    uint8_t *bytes = lcd_place(variable);
    for (uint8_t size = lcd_byte(variable + LCDSIM_VARIABLE_SIZE); size > 0; size--, rest >>= 8) {
        lcd_put_byte(variable, bytes++, (uint8_t)rest);
    }
}

/* Text that is too long for its memory is cut between two characters. */
static void lcd_store_text(uint16_t index, const char *text, uint8_t form) {
    const lcd_offset variable = lcd_variable_record(index);
    uint8_t *bytes = lcd_place(variable);
    const unsigned room = lcd_byte(variable + LCDSIM_VARIABLE_SIZE) - 2u;
    unsigned length = 0;
    while (length < room && text[length]) length++;
    while (form == LCDSIM_TEXT_FORM_UTF8 && length > 0 && (text[length] & 0xC0) == 0x80) length--;
    lcd_put_byte(variable, bytes++, form);
    for (unsigned place = 0; place <= room; place++) {
        lcd_put_byte(variable, bytes + place, place < length ? (uint8_t)text[place] : 0u);
    }
}

static inline const char *lcd_load_text(uint16_t index) {
    return (const char *)(lcd_place(lcd_variable_record(index)) + 1);
}

static void lcd_reset_values(void) {
    for (uint16_t index = 0; index != LCDSIM_VARIABLE_COUNT; index++) {
        const lcd_offset variable = lcd_variable_record(index);
        if (LCDSIM_HAS_TEXT && lcd_kind(variable) == LCDSIM_KIND_TEXT) lcd_store_text(index, "", LCDSIM_TEXT_FORM_UNSET);
        lcd_store(index, lcd_long(variable + LCDSIM_VARIABLE_INITIAL));
    }
}

static LCDSIM_APART uint8_t lcd_holds(lcd_offset condition) {
    const int32_t value = lcd_load(lcd_word(condition + LCDSIM_CONDITION_VARIABLE));
    const uint8_t is_within =
        value >= lcd_long(condition + LCDSIM_CONDITION_LOWEST) && value <= lcd_long(condition + LCDSIM_CONDITION_HIGHEST);
    return is_within != lcd_byte(condition + LCDSIM_CONDITION_IS_INVERTED);
}
