/* Saved values go to the board's EEPROM. On a board with none, call lcd_use_storage() with functions of your own. */
#if defined(__AVR__)
#define LCDSIM_STORAGE_SIZE (E2END + 1ul - LCD_SAVE_AT)
#if E2END + 1 < LCD_SAVE_AT + LCD_STORAGE_BYTES
#error "The saved values do not fit this chip's EEPROM."
#endif

static uint8_t lcd_read_eeprom(uint16_t address) {
    return eeprom_read_byte((const uint8_t *)LCD_SAVE_AT + address);
}

static void lcd_write_eeprom(uint16_t address, uint8_t byte) {
    eeprom_write_byte((uint8_t *)LCD_SAVE_AT + address, byte);
}
#elif defined(LCDSIM_HAS_EEPROM_LIBRARY)
#define LCDSIM_STORAGE_SIZE (EEPROM.length() > LCD_SAVE_AT ? EEPROM.length() - LCD_SAVE_AT : 0u)

static uint8_t lcd_read_eeprom(uint16_t address) {
    return EEPROM.read(LCD_SAVE_AT + address);
}

static void lcd_write_eeprom(uint16_t address, uint8_t byte) {
    EEPROM.write(LCD_SAVE_AT + address, byte);
#ifdef LCDSIM_EEPROM_IS_FLASH
    if (address < 2) EEPROM.commit();
#endif
}
#endif

static void lcd_begin_storage(void) {
#ifdef LCDSIM_EEPROM_IS_FLASH
    /* The size stays the same from one export to the next, since a smaller one would cut what is stored. */
    EEPROM.begin(4096);
#endif
#ifdef LCDSIM_STORAGE_SIZE
    lcd_use_storage(lcd_read_eeprom, lcd_write_eeprom, (uint16_t)LCDSIM_STORAGE_SIZE);
#endif
}
