/* The encoder's contacts and its switch close to ground, and are open at a detent. Swap A and B to reverse it. */
static int8_t lcd_clicks;

static void lcd_begin_input(void) {
    pinMode(LCD_PIN_A, INPUT_PULLUP);
    pinMode(LCD_PIN_B, INPUT_PULLUP);
    pinMode(LCD_PIN_ENTER, INPUT_PULLUP);
}

/* It also runs between bytes, so that drawing loses no click. A bounce is a quarter forth and a quarter back. */
static void lcd_watch_input(void) {
    static uint8_t before;
    static int8_t quarters;
    const bool a = digitalRead(LCD_PIN_A) == LOW;
    const bool b = digitalRead(LCD_PIN_B) == LOW;
    const uint8_t phase = (uint8_t)((b ? 2 : 0) | (a != b ? 1 : 0));
    const uint8_t turned = (uint8_t)((phase - before) & 3);
    before = phase;
    if (turned == 1) quarters++;
    if (turned == 3) quarters--;
    /* A quick turn can pass a quarter unseen. It has gone on the way that it began. */
    if (turned == 2 && quarters != 0) quarters = (int8_t)(quarters + (quarters > 0 ? 2 : -2));
    if (phase != 0) return;
    if (quarters >= 2) lcd_clicks++;
    if (quarters <= -2) lcd_clicks--;
    quarters = 0;
}

static void lcd_read_input(void) {
    lcd_watch_input();
    for (; lcd_clicks > 0; lcd_clicks--) lcd_key(lcd_key_for_turn(1));
    for (; lcd_clicks < 0; lcd_clicks++) lcd_key(lcd_key_for_turn(0));
    lcd_debounce(digitalRead(LCD_PIN_ENTER) == LOW ? LCD_KEY_ENTER : LCDSIM_NO_KEY, false);
}
