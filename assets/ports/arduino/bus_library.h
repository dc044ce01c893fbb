/* Every byte goes through your own object. */
static void lcd_send(uint8_t rs, uint8_t value) {
    if (rs) {
        LCDSIM_OBJECT.write(value);
    } else {
        LCDSIM_OBJECT.command(value);
    }
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
