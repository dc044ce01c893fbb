#define LCDSIM_NO_KEY 0xFF
#define LCDSIM_SETTLE_MS 12u
#define LCDSIM_HOLD_MS 600u
#define LCDSIM_REPEAT_MS 120u

/* `held` is the key that is down at this moment. Up and Down repeat. Where there is no key for Back, Enter counts when
 * it is let go, and holding it is Back. */
static void lcd_debounce(uint8_t held, bool has_back) {
    static uint8_t latest = LCDSIM_NO_KEY;
    static uint8_t settled = LCDSIM_NO_KEY;
    static uint16_t since;
    static bool is_long;
    const uint16_t now = (uint16_t)millis();
    if (held != latest) since = now;
    latest = held;
    const uint16_t steady_for = (uint16_t)(now - since);
    const bool waits = !has_back && settled == LCD_KEY_ENTER && !is_long;
    if (held != settled) {
        if (steady_for < LCDSIM_SETTLE_MS) return;
        if (waits) lcd_key(LCD_KEY_ENTER);
        if (has_back || held != LCD_KEY_ENTER) lcd_key(held);
        settled = held;
        is_long = false;
    } else if (steady_for >= (is_long ? LCDSIM_REPEAT_MS : LCDSIM_HOLD_MS)) {
        if (waits) lcd_key(LCD_KEY_BACK);
        if (held <= LCD_KEY_DOWN) lcd_key(held);
        since = now;
        is_long = true;
    }
}
