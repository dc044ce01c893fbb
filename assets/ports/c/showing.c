/* Sends a whole frame at once. A program that only shows screens needs none of the code that works out changes. */

static LCDSIM_APART void lcd_send_steps(uint8_t member) {
    lcd_progress = 0;
    while (lcd_send_step(lcd_part(member))) {}
}

#if LCDSIM_HAS_GLYPHS
/* Gives every cell with this glyph the next slot's code, or a stand-in when the slots are gone. */
static void lcd_load_glyph(lcd_symbol symbol, uint8_t slot) {
    lcd_offset at = lcd_glyph_record(symbol);
    uint8_t code = lcd_byte(at + LCDSIM_GLYPH_STAND_IN);
#if LCDSIM_SLOTS > 0
    if (slot < LCDSIM_SLOTS) {
        code = (uint8_t)(slot * LCDSIM_CODES_EACH);
        lcd_select(LCDSIM_BOTH_CHIPS);
        lcd_send(0, (uint8_t)(LCDSIM_CGRAM_COMMAND + 8u * code));
        for (uint8_t row = LCDSIM_GLYPH_ROWS; row > 0; row--) lcd_send(1, lcd_byte(at++ + LCDSIM_GLYPH_BYTES));
    }
#else
    (void)slot;
#endif
    for (lcd_symbol *cell = lcd_frame; cell < lcd_frame + LCDSIM_CELLS; cell++) {
        if (*cell == symbol) *cell = code;
    }
}

static void lcd_load_glyphs(void) {
    uint8_t slot = 0;
    if (LCDSIM_HAS_ANIMATIONS) lcd_animate();
    for (uint8_t rank = 0; rank < LCDSIM_RANKS; rank++) {
        for (const lcd_symbol *cell = lcd_frame; cell < lcd_frame + LCDSIM_CELLS; cell++) {
            if (*cell >= LCDSIM_FIRST_GLYPH && lcd_rank(*cell) == rank) lcd_load_glyph(*cell, slot++);
        }
    }
}
#else
#define lcd_load_glyphs() ((void)0)
#endif

static void lcd_send_frame(void) {
    lcd_send_steps(LCDSIM_SCREEN_MODE);
    lcd_load_glyphs();
    lcd_offset run = lcd_part(LCDSIM_SCREEN_RUNS);
    const lcd_symbol *cell = lcd_frame;
    for (uint8_t runs = lcd_byte(run++); runs > 0; runs--, run += LCDSIM_RUN_BYTES) {
        lcd_select(cell < lcd_frame + LCDSIM_CELLS / 2 ? 1 : 2);
        lcd_send(0, lcd_byte(run + LCDSIM_RUN_COMMAND));
        for (uint8_t length = lcd_byte(run + LCDSIM_RUN_LENGTH); length > 0; length--) lcd_send(1, (uint8_t)*cell++);
    }
    const uint8_t cursor_command = lcd_present_cursor_command();
    if (cursor_command) {
        lcd_select(LCDSIM_BOTH_CHIPS);
        lcd_send(0, cursor_command);
    }
    lcd_send_steps(LCDSIM_SCREEN_CURSOR_STYLE);
}

/* The next update knows nothing of the glass, and so sends all of it. */
static LCDSIM_APART void lcd_redraw_screen(uint8_t screen, uint32_t step, lcd_painter paint) {
    LCDSIM_TAKE_FRAME();
    lcd_start_at(screen);
    if (LCDSIM_HAS_HIDDEN_ITEMS) lcd_settle_menu();
    if (LCDSIM_HAS_PAGES) lcd_turn_pages(step * lcd_word(lcd_record + LCDSIM_SCREEN_STEP_MS));
    if (LCDSIM_HAS_STEPS) lcd_step = step;
    lcd_forget_glass();
    lcd_finish_start_up();
    lcd_draw_whole(paint);
    lcd_send_frame();
    LCDSIM_LEAVE_FRAME();
}

void lcd_show_sample(uint8_t screen, uint32_t step) {
    if (screen >= LCDSIM_SCREEN_COUNT) return;
    lcd_reset_values();
    lcd_redraw_screen(screen, step, lcd_paint_anything);
}
