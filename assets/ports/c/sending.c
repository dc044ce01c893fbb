/* Works through what the display is owed, all at once or within a budget. */

/* Returns whether the bus was used. */
static LCDSIM_APART uint8_t lcd_send_next(void) {
    const uint8_t first = (uint8_t)(lcd_due & -lcd_due);
    uint8_t has_sent = 0;
    if (first == LCDSIM_DUE_START_UP) has_sent = lcd_send_start_up();
    if (first == LCDSIM_DUE_MODE) has_sent = lcd_send_step(lcd_mode);
#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
    if (first == LCDSIM_DUE_EARLY_CELLS) has_sent = lcd_send_cell(lcd_early_cells);
    if (first == LCDSIM_DUE_GLYPHS) has_sent = lcd_send_glyph_byte();
#endif
    if (first == LCDSIM_DUE_CELLS) has_sent = lcd_send_cell(lcd_unsent_cells);
    if (LCDSIM_HAS_CURSORS && first == LCDSIM_DUE_CURSOR) has_sent = lcd_send_cursor();
    if (first == LCDSIM_DUE_CURSOR_STYLE) has_sent = lcd_send_step(lcd_cursor_style);
    if (!has_sent) {
        lcd_due = (uint8_t)(lcd_due & ~first);
        lcd_progress = 0;
        lcd_is_addressed = 0;
    }
    return has_sent;
}

static LCDSIM_APART void lcd_finish_start_up(void) {
    if (lcd_due != LCDSIM_DUE_START_UP) return;
    do {
        for (; lcd_wait_ms > 0; lcd_wait_ms--) lcd_delay_us(1000);
    } while (lcd_send_start_up());
    lcd_due = 0;
}

static LCDSIM_APART void lcd_send_all(void) {
    lcd_finish_start_up();
    while (lcd_due) lcd_send_next();
}

static void lcd_draw_whole(lcd_painter paint) {
    lcd_draw_lines();
    for (uint8_t piece = 0; paint(piece); piece++) lcd_watch_input();
}

static LCDSIM_APART void lcd_draw_all(void) {
    LCDSIM_TAKE_FRAME();
    lcd_draw_whole(lcd_paint_anything);
    lcd_plan();
    LCDSIM_LEAVE_FRAME();
}

static void lcd_draw_some(void) {
#if LCDSIM_DRAWS_IN_PIECES
    if (lcd_progress == 0) {
        lcd_draw_lines();
    } else if (!lcd_paint_anything((uint8_t)(lcd_progress - 1))) {
        lcd_plan();
        return;
    }
    lcd_progress++;
#else
    lcd_draw_all();
#endif
}

/* The time of the call that asked for a wait is already past, so the wait counts from the next. */
static uint8_t lcd_is_waiting(uint16_t now) {
    static uint8_t has_begun;
    static uint16_t since;
    if (!has_begun) since = now;
    /* A clock that counts milliseconds may jump by two. */
    if ((uint16_t)(now - since) > lcd_wait_ms + 1u) lcd_wait_ms = 0;
    has_begun = lcd_wait_ms > 0;
    return has_begun;
}

/* At least one byte, however small the budget is. */
static void lcd_send_some(uint16_t now, uint16_t budget) {
    if (lcd_is_waiting(now)) return;
    while (lcd_due && !lcd_wait_ms) {
        if (!lcd_send_next()) continue;
        if (budget < 2u * LCDSIM_BYTE_COST) return;
        budget = (uint16_t)(budget - LCDSIM_BYTE_COST);
    }
}

void lcd_forget_glass(void) {
    lcd_knows_glass = 0;
    lcd_is_stale = 1;
    if (lcd_due != LCDSIM_DUE_START_UP) lcd_due = 0;
}

static void lcd_owe_start_up(uint8_t is_restart) {
    lcd_forget_glass();
    lcd_is_restart = is_restart;
    lcd_due = LCDSIM_DUE_START_UP;
    lcd_progress = 0;
}

void lcd_restart_display(void) {
    lcd_owe_start_up(1);
}
