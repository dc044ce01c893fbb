/* Each button joins its pin to ground. With no button for Back, holding Enter is Back. */
#define LCDSIM_NO_PIN 0xFF
#ifndef LCD_PIN_LEFT
enum { LCD_PIN_LEFT = LCDSIM_NO_PIN };
#endif
#ifndef LCD_PIN_RIGHT
enum { LCD_PIN_RIGHT = LCDSIM_NO_PIN };
#endif
#ifndef LCD_PIN_BACK
enum { LCD_PIN_BACK = LCDSIM_NO_PIN };
#endif

static const uint8_t lcd_button_pins[] = {
    LCD_PIN_UP, LCD_PIN_DOWN, LCD_PIN_LEFT, LCD_PIN_RIGHT, LCD_PIN_ENTER, LCD_PIN_BACK,
};

static void lcd_begin_input(void) {
    for (uint8_t key = 0; key < sizeof lcd_button_pins; key++) {
        if (lcd_button_pins[key] != LCDSIM_NO_PIN) pinMode(lcd_button_pins[key], INPUT_PULLUP);
    }
}

static void lcd_watch_input(void) {}

static void lcd_read_input(void) {
    uint8_t held = LCDSIM_NO_KEY;
    for (uint8_t key = 0; key < sizeof lcd_button_pins; key++) {
        if (lcd_button_pins[key] != LCDSIM_NO_PIN && digitalRead(lcd_button_pins[key]) == LOW) held = key;
    }
    lcd_debounce(held, lcd_button_pins[LCD_KEY_BACK] != LCDSIM_NO_PIN);
}
