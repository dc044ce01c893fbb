static void lcd_put_light(void) {
    if (lcd_is_dark) {
        LCDSIM_OBJECT.noBacklight();
    } else {
        LCDSIM_OBJECT.backlight();
    }
}
