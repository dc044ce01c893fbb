/* The backlight, which firmware switches and which can time out. */

enum { LCDSIM_JUST_LIT, LCDSIM_LIT, LCDSIM_TIMED_OUT, LCDSIM_SWITCHED_OFF };

static const uint32_t lcd_light_millis = LCDSIM_LIGHT_MILLIS;
static uint8_t lcd_light;
static uint32_t lcd_lit_since;

uint8_t lcd_is_backlight_on(void) {
    return lcd_light <= LCDSIM_LIT;
}

static void lcd_follow_light(void) {
    if (lcd_is_dark != lcd_is_backlight_on()) return;
    lcd_is_dark = !lcd_is_dark;
    lcd_put_light();
}

void lcd_switch_backlight(uint8_t is_on) {
    lcd_light = is_on ? LCDSIM_JUST_LIT : LCDSIM_SWITCHED_OFF;
    lcd_is_stale = 1;
    lcd_follow_light();
}

static void lcd_wake_light(void) {
    if (LCDSIM_LIGHT_MILLIS && lcd_light != LCDSIM_SWITCHED_OFF) lcd_light = LCDSIM_JUST_LIT;
}

static void lcd_time_light(uint32_t now) {
    if (lcd_light == LCDSIM_JUST_LIT) {
        lcd_light = LCDSIM_LIT;
        lcd_lit_since = now;
    }
    if (lcd_light == LCDSIM_LIT && now - lcd_lit_since >= lcd_light_millis) lcd_light = LCDSIM_TIMED_OUT;
    lcd_follow_light();
}
