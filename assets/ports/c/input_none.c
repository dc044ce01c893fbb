/* A sketch reads its encoder here, between the pieces of a frame. */
static void lcd_watch_input(void) {}
