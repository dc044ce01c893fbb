/* No backlight is on this bus. Set its pin by lcd_is_backlight_on(). */
static void lcd_put_light(void) {}
