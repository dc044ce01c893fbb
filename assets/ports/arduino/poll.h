#define LCDSIM_TICK_MS 20u
/* The bus time of one call, which leaves room for keys and alarms within 5 ms. */
#define LCDSIM_POLL_MICROS 3000u

#ifdef LCDSIM_SLIDE_MILLIS
static const uint32_t lcd_slide_millis[] PROGMEM = {LCDSIM_SLIDE_MILLIS};

void lcd_play_slides(void) {
    static uint32_t since = millis();
    const uint8_t screen = lcd_get_screen();
    if (millis() - since < pgm_read_dword(lcd_slide_millis + screen)) return;
    since = millis();
    lcd_start_at((uint8_t)((screen + 1u) % LCDSIM_SCREEN_COUNT));
}
#endif

static void lcd_keep_display_alive(uint32_t now) {
#ifdef LCDSIM_SEES_BUS_ERRORS
    /* A module that has just come back may have missed the first start-up, so it gets a second. */
    static bool was_lost;
    if (lcd_bus_has_failed || (was_lost && lcd_due != LCDSIM_DUE_START_UP)) {
        was_lost = lcd_bus_has_failed;
        lcd_bus_has_failed = false;
        lcd_restart_display();
        lcd_wait_ms = LCDSIM_TICK_MS;
    }
#endif
#ifdef LCD_RESTART_SECONDS
    static uint32_t restarted_at;
    if (lcd_due == LCDSIM_DUE_START_UP) restarted_at = now;
    if (now - restarted_at >= 1000ul * LCD_RESTART_SECONDS) lcd_restart_display();
#endif
    (void)now;
}

/* A reading that changes all the time is drawn once in each tick. */
void lcd_poll(void) {
    static bool is_busy;
    static uint16_t rests_since;
    lcd_read_input();
    const uint32_t now = millis();
    if (!is_busy && (uint16_t)(now - rests_since) < LCDSIM_TICK_MS) return;
    lcd_keep_display_alive(now);
    is_busy = lcd_update_within(now, LCDSIM_POLL_MICROS);
    rests_since = (uint16_t)now;
}
