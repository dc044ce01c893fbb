/* The keypad shield's five keys are a ladder of resistors on one analogue pin. Select is Enter. */
static void lcd_begin_input(void) {}

static void lcd_watch_input(void) {}

static uint8_t lcd_shield_key(int level) {
    if (level < 50) return LCD_KEY_RIGHT;
    if (level < 195) return LCD_KEY_UP;
    if (level < 380) return LCD_KEY_DOWN;
    if (level < 555) return LCD_KEY_LEFT;
    if (level < 850) return LCD_KEY_ENTER;
    return LCDSIM_NO_KEY;
}

static void lcd_read_input(void) {
    lcd_debounce(lcd_shield_key(analogRead(LCD_PIN_KEYS)), false);
}
