/* The keypad shield's five keys are a ladder of resistors on one analogue pin. Select is Enter.
 * DFRobot's V1.0 reads 0, 144, 329, 504 and 741, and most copies 0, 99, 255, 409 and 639.
 * Its V1.1 reads 0, 205, 405, 623 and 824, so Up or Select tells that one from the others. */
static bool lcd_shield_is_newer = LCDSIM_HAS_NEWER_SHIELD;

static void lcd_begin_input(void) {}

static void lcd_watch_input(void) {}

static int lcd_shield_level(void) {
#ifdef ESP32
    return analogRead(LCD_PIN_KEYS) / 4;
#else
    return analogRead(LCD_PIN_KEYS);
#endif
}

/* A level on its way from one key to another must not count. */
static void lcd_tell_shield(int level) {
    static bool was_only_of_newer;
    static uint8_t since;
    const bool is_only_of_newer = (level >= 180 && level < 228) || (level >= 790 && level < 900);
    if (!was_only_of_newer) since = (uint8_t)millis();
    was_only_of_newer = is_only_of_newer;
    if (is_only_of_newer && (uint8_t)(millis() - since) >= LCDSIM_SETTLE_MS) lcd_shield_is_newer = true;
}

static uint8_t lcd_shield_key(int level) {
    if (level < 50) return LCD_KEY_RIGHT;
    if (level < (lcd_shield_is_newer ? 305 : 228)) return LCD_KEY_UP;
    if (level < (lcd_shield_is_newer ? 515 : 380)) return LCD_KEY_DOWN;
    if (level < (lcd_shield_is_newer ? 725 : 555)) return LCD_KEY_LEFT;
    return level < 900 ? (uint8_t)LCD_KEY_ENTER : (uint8_t)LCDSIM_NO_KEY;
}

static void lcd_read_input(void) {
    const int level = lcd_shield_level();
    lcd_tell_shield(level);
    lcd_debounce(lcd_shield_key(level), false);
}
