static void lcd_begin_input(void) {}

static void lcd_watch_input(void) {}

static void lcd_read_input(void) {}
