/* Any backpack, by the masks of its pins. */
static uint16_t lcd_enables = LCDSIM_PORT_E;

#if LCDSIM_CELLS > 80
static void lcd_select(uint8_t chips) {
    lcd_enables = (uint16_t)(((chips & 1) ? LCDSIM_PORT_E : 0u) | ((chips & 2) ? LCDSIM_PORT_E2 : 0u));
}
#endif

/* An expander with registers is first told which. */
static void lcd_put_port(uint16_t port) {
    const uint8_t bytes[3] = {LCDSIM_PORT_REGISTER, (uint8_t)port, (uint8_t)(port >> 8)};
    const uint8_t first = LCDSIM_PORT_REGISTER ? 0 : 1;
    lcd_transfer(bytes + first, (uint8_t)(1 + LCDSIM_PORT_BYTES - first));
}

static uint16_t lcd_idle_port(void) {
    return lcd_is_dark ? LCDSIM_PORT_DARK : LCDSIM_PORT_LIT;
}

static void lcd_put_light(void) {
    lcd_put_port(lcd_idle_port());
}

static void lcd_nibble(uint8_t rs, uint8_t bits) {
    unsigned port = lcd_idle_port();
    if (rs) port |= LCDSIM_PORT_RS;
    if (bits & 0x10) port |= LCDSIM_PORT_D4;
    if (bits & 0x20) port |= LCDSIM_PORT_D5;
    if (bits & 0x40) port |= LCDSIM_PORT_D6;
    if (bits & 0x80) port |= LCDSIM_PORT_D7;
    lcd_put_port((uint16_t)port);
    lcd_put_port((uint16_t)(port | lcd_enables));
    lcd_put_port((uint16_t)port);
}

static void lcd_send(uint8_t rs, uint8_t value) {
    lcd_nibble(rs, value);
    lcd_nibble(rs, (uint8_t)(value << 4));
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
