#define LCDSIM_TICK_MS 20u

#ifdef LCDSIM_SLIDE_MILLIS
static const uint32_t lcd_slide_millis[] PROGMEM = {LCDSIM_SLIDE_MILLIS};

void lcd_play_slides(void) {
    static uint32_t since = millis();
    const uint8_t screen = lcd_get_screen();
    if (millis() - since < pgm_read_dword(lcd_slide_millis + screen)) return;
    since = millis();
    lcd_start_at((uint8_t)((screen + 1u) % lcd_byte(LCDSIM_HEAD_SCREEN_COUNT)));
}
#endif

/* Composing a frame takes far longer than reading the input, so it is done less often. */
void lcd_poll(void) {
    static uint32_t updated;
    lcd_read_input();
    if (millis() - updated < LCDSIM_TICK_MS) return;
    updated = millis();
    lcd_update(updated);
}
