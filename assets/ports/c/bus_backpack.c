#include "stand_ins.h"
/* P0 = RS, P1 = R/W, P2 = E, P3 = backlight, P4..P7 = DB4..DB7. */
static void lcd_nibble(uint8_t rs, uint8_t bits) {
    const uint8_t port = (uint8_t)((bits & 0xF0) | 0x08 | rs);
    const uint8_t bytes[3] = {port, (uint8_t)(port | 0x04), port};
    lcd_transfer(bytes, 3);
}

static void lcd_send(uint8_t rs, uint8_t value) {
    lcd_nibble(rs, value);
    lcd_nibble(rs, (uint8_t)(value << 4));
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
