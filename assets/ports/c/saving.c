/* Keeps the saved values and the language through a power cycle.
 * A save goes to the older of two banks, so one that is cut short leaves the newer as it was. */

#if LCDSIM_IMAGE_BYTES
#define LCDSIM_CHECKED_BYTES (LCDSIM_IMAGE_BYTES - 2u)
/* An AVR's EEPROM is busy for 3.4 ms after a write. */
#define LCDSIM_WRITE_MS 5u
#define LCDSIM_READS_IN_A_CALL 64u

static lcd_storage_reader lcd_read_storage;
static lcd_storage_writer lcd_write_storage;
/* A bank as it was last saved, or is being saved. */
static uint8_t lcd_image[LCDSIM_IMAGE_BYTES];
/* The one that is read or written. */
static uint8_t lcd_bank;
/* How many bytes of the image are still to be written, from its end down to the sequence. */
static uint16_t lcd_unwritten;
static uint8_t lcd_is_saving_for_a_key;

/* CRC-16/MCRF4XX, which needs no table and no loop over bits. */
static LCDSIM_APART uint16_t lcd_checksum(uint16_t sum, uint8_t byte) {
    byte = (uint8_t)(byte ^ sum);
    byte = (uint8_t)(byte ^ (byte << 4));
    return (uint16_t)((sum >> 8) ^ ((unsigned)byte << 8) ^ ((unsigned)byte << 3) ^ (byte >> 4));
}

static LCDSIM_APART uint8_t lcd_stored(uint16_t offset) {
    return lcd_read_storage((uint16_t)(2u * offset + lcd_bank));
}

static LCDSIM_APART uint16_t lcd_stored_word(uint16_t offset) {
    return (uint16_t)(lcd_stored(offset) | ((unsigned)lcd_stored((uint16_t)(offset + 1u)) << 8));
}

static void lcd_put_word(uint8_t *bytes, uint16_t word) {
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
}

/* Returns where the next one goes. A save is begun if the image had other bytes. */
static LCDSIM_APART uint8_t *lcd_gather_value(uint8_t *record, uint16_t key, const uint8_t *bytes, uint8_t size) {
    lcd_put_word(record + LCDSIM_SAVED_KEY, key);
    record[LCDSIM_SAVED_SIZE] = size;
    for (record += LCDSIM_SAVED_BYTES; size > 0; size--) {
        if (*record != *bytes) lcd_unwritten = LCDSIM_IMAGE_BYTES;
        *record++ = *bytes++;
    }
    return record;
}

static LCDSIM_APART void lcd_gather(void) {
    uint8_t language[2];
    lcd_put_word(language, lcd_word(LCDSIM_LANGUAGE_KEYS + 2u * lcd_present_language));
    uint8_t *record = lcd_gather_value(lcd_image + LCDSIM_BANK_BYTES, 0, language, sizeof language);
    for (uint16_t index = 0; index != LCDSIM_VARIABLE_COUNT; index++) {
        const lcd_offset variable = lcd_variable_record(index);
        const uint16_t key = lcd_word(variable + LCDSIM_VARIABLE_KEY);
        if (key) record = lcd_gather_value(record, key, lcd_place(variable), lcd_byte(variable + LCDSIM_VARIABLE_SIZE));
    }
    lcd_save_state = LCDSIM_ALL_SAVED;
    lcd_is_saving_for_a_key = 0;
}

static LCDSIM_APART void lcd_begin_save(void) {
    lcd_gather();
    if (!lcd_unwritten) return;
    uint16_t sum = 0xFFFF;
    lcd_bank ^= 1u;
    lcd_image[LCDSIM_BANK_SEQUENCE]++;
    lcd_put_word(lcd_image + LCDSIM_BANK_LENGTH, LCDSIM_CHECKED_BYTES - LCDSIM_BANK_BYTES);
    for (uint16_t offset = 0; offset < LCDSIM_CHECKED_BYTES; offset++) sum = lcd_checksum(sum, lcd_image[offset]);
    lcd_put_word(lcd_image + LCDSIM_CHECKED_BYTES, sum);
}

/* Writes one byte at most. Those that are right already are passed over, but never the sequence. */
static LCDSIM_APART void lcd_write_some(void) {
    for (uint8_t reads = 0; reads < LCDSIM_READS_IN_A_CALL && lcd_unwritten; reads++) {
        const uint16_t offset = --lcd_unwritten;
        if (offset == LCDSIM_BANK_SEQUENCE || lcd_stored(offset) != lcd_image[offset]) {
            lcd_write_storage((uint16_t)(2u * offset + lcd_bank), lcd_image[offset]);
            return;
        }
    }
}

static LCDSIM_APART uint8_t lcd_is_save_due(uint32_t now) {
    /* The saves that firmware has caused by itself. One is forgiven in each period, which is counted in 1024 ms. */
    static uint8_t debt;
    static uint16_t debt_since;
    static uint16_t waits_since;
    const uint16_t coarse = (uint16_t)(now >> 8 >> 2);
    if (!debt || (uint16_t)(coarse - debt_since) >= LCDSIM_SAVE_PERIOD_MS / 1024u) {
        debt = (uint8_t)(debt - (debt > 0));
        debt_since = coarse;
    }
    if (lcd_save_state == LCDSIM_ALL_SAVED || !lcd_write_storage) return 0;
    if (lcd_save_state == LCDSIM_JUST_CHANGED) waits_since = (uint16_t)now;
    lcd_save_state = LCDSIM_WAITS_TO_SAVE;
    if ((uint16_t)(now - waits_since) < LCDSIM_SAVE_AFTER_MS) return 0;
    if (lcd_is_saving_for_a_key) return 1;
    if (debt >= LCDSIM_SAVE_BURST) return 0;
    debt++;
    return 1;
}

/* Returns whether it has taken time. */
static uint8_t lcd_save_some(uint32_t now) {
    static uint8_t wrote_at;
    if (lcd_unwritten && (uint8_t)(now - wrote_at) > LCDSIM_WRITE_MS) {
        lcd_write_some();
    } else if (!lcd_unwritten && lcd_is_save_due(now)) {
        lcd_begin_save();
    } else {
        return 0;
    }
    wrote_at = (uint8_t)now;
    return 1;
}

static void lcd_note_key_for_saving(void) {
    lcd_is_saving_for_a_key = lcd_save_state != LCDSIM_ALL_SAVED;
    if (lcd_is_saving_for_a_key) lcd_save_state = LCDSIM_JUST_CHANGED;
}

void lcd_save(void) {
    if (!lcd_write_storage) return;
    while (lcd_unwritten) lcd_write_some();
    lcd_begin_save();
    while (lcd_unwritten) lcd_write_some();
}

/* Where its values end. 0 unless it is whole. */
static LCDSIM_APART uint16_t lcd_end_of_bank(uint8_t bank, uint16_t size) {
    uint16_t sum = 0xFFFF;
    lcd_bank = bank;
    const uint16_t length = lcd_stored_word(LCDSIM_BANK_LENGTH);
    if (length > size / 2u - LCDSIM_BANK_BYTES - 2u) return 0;
    const uint16_t end = (uint16_t)(LCDSIM_BANK_BYTES + length);
    for (uint16_t offset = 0; offset < end; offset++) sum = lcd_checksum(sum, lcd_stored(offset));
    return sum == lcd_stored_word(end) ? end : 0u;
}

/* A value that is outside its range stays as it is. */
static void lcd_restore_value(uint16_t key, uint16_t start, uint8_t size) {
    /* It has room for any saved value and a byte more, and is gathered anew afterwards. */
    uint8_t *bytes = lcd_image;
    if (size == 0) return;
    if (size >= LCDSIM_IMAGE_BYTES) size = (uint8_t)(LCDSIM_IMAGE_BYTES - 1u);
    for (uint8_t offset = 0; offset < size; offset++) bytes[offset] = lcd_stored((uint16_t)(start + offset));
    bytes[size] = 0;
    const int32_t value = lcd_number_of(bytes, size);
    for (uint8_t language = 0; key == 0 && language < LCDSIM_LANGUAGES; language++) {
        if (lcd_word(LCDSIM_LANGUAGE_KEYS + 2u * language) == (uint16_t)value) lcd_set_language(language);
    }
    for (uint16_t index = 0; key != 0 && index != LCDSIM_VARIABLE_COUNT; index++) {
        const lcd_offset variable = lcd_variable_record(index);
        if (lcd_word(variable + LCDSIM_VARIABLE_KEY) != key) continue;
        if (LCDSIM_HAS_TEXT && lcd_kind(variable) == LCDSIM_KIND_TEXT) {
            if (bytes[0] == LCDSIM_TEXT_FORM_UTF8) lcd_store_text(index, (const char *)bytes + 1, LCDSIM_TEXT_FORM_UTF8);
        } else if (value == lcd_in_range(variable, value)) {
            lcd_store(index, value);
        }
    }
}

void lcd_use_storage(lcd_storage_reader read, lcd_storage_writer write, uint16_t size) {
    if (size < LCD_STORAGE_BYTES) return;
    lcd_read_storage = read;
    lcd_write_storage = write;
    const uint16_t first_end = lcd_end_of_bank(0, size);
    uint8_t sequence = lcd_stored(LCDSIM_BANK_SEQUENCE);
    uint16_t end = lcd_end_of_bank(1, size);
    if (first_end && (!end || lcd_stored(LCDSIM_BANK_SEQUENCE) != (uint8_t)(sequence + 1u))) {
        lcd_bank = 0;
        end = first_end;
    }
    sequence = end ? lcd_stored(LCDSIM_BANK_SEQUENCE) : 0xFFu;
    for (uint16_t record = LCDSIM_BANK_BYTES; record + LCDSIM_SAVED_BYTES <= end;) {
        const uint16_t start = (uint16_t)(record + LCDSIM_SAVED_BYTES);
        const uint8_t length = lcd_stored((uint16_t)(record + LCDSIM_SAVED_SIZE));
        if (start + length <= end) lcd_restore_value(lcd_stored_word((uint16_t)(record + LCDSIM_SAVED_KEY)), start, length);
        record = (uint16_t)(start + length);
    }
    lcd_gather();
    lcd_image[LCDSIM_BANK_SEQUENCE] = sequence;
    lcd_unwritten = 0;
}

static void lcd_forget_storage(void) {
    lcd_write_storage = NULL;
    lcd_unwritten = 0;
}
#else
#define lcd_unwritten 0
#define lcd_is_save_due(now) 0
#define lcd_save_some(now) 0
#define lcd_note_key_for_saving() ((void)0)
#define lcd_forget_storage() ((void)0)

void lcd_save(void) {}

void lcd_use_storage(lcd_storage_reader read, lcd_storage_writer write, uint16_t size) {
    (void)read;
    (void)write;
    (void)size;
}
#endif
