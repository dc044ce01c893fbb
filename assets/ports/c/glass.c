/* What the display is to show, and the least traffic that gets it there. It is sent one byte at a time. */

#define LCDSIM_NO_SLOT 0xFFu
#define LCDSIM_BOTH_CHIPS 3u
#if LCDSIM_CELLS <= 80
#define lcd_select(chips) ((void)0)
#endif

/* Nothing below it holds until this is set. */
static uint8_t lcd_knows_glass;
/* These are as the display has them once nothing is due. */
static uint8_t lcd_codes[LCDSIM_CELLS];
static lcd_offset lcd_mode;
static lcd_offset lcd_runs;
static lcd_offset lcd_cursor_style;
static uint8_t lcd_cursor_command;
static uint8_t lcd_unsent_cells[(LCDSIM_CELLS + 7u) / 8u];
/* The display's own address is that of the next cell. */
static uint8_t lcd_is_addressed;
/* How long the start-up must now wait. */
static uint8_t lcd_wait_ms;
static uint8_t lcd_is_restart;

#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
/* Tall glyphs take two codes each. */
#define LCDSIM_CODES_EACH (8u / LCDSIM_SLOTS)

/* The glyph in each slot of CGRAM, or 0. */
static lcd_symbol lcd_slots[LCDSIM_SLOTS];
/* A bit for the code of each slot that has a new glyph. */
static uint8_t lcd_fresh_codes;
/* They must give up a slot before it changes, or they would show the wrong shape for a moment. */
static uint8_t lcd_early_cells[sizeof lcd_unsent_cells];

static uint8_t lcd_is_fresh(uint8_t code) {
    return code < 8 && lcd_is_marked(&lcd_fresh_codes, code);
}

static LCDSIM_APART uint8_t lcd_slot_of(const lcd_symbol *slots, lcd_symbol symbol) {
    for (uint8_t slot = 0; slot < LCDSIM_SLOTS; slot++) {
        if (slots[slot] == symbol) return slot;
    }
    return LCDSIM_NO_SLOT;
}

/* Slots go to the glyphs of the lowest rank, and of one rank to the first on the glass. */
static void lcd_want(lcd_symbol *wanted, lcd_symbol symbol) {
    if (lcd_slot_of(wanted, symbol) != LCDSIM_NO_SLOT) return;
    const uint8_t rank = lcd_rank(symbol);
    for (uint8_t place = LCDSIM_SLOTS; place-- && rank < lcd_rank(wanted[place]);) {
        if (place + 1u < LCDSIM_SLOTS) wanted[place + 1u] = wanted[place];
        wanted[place] = symbol;
    }
}

/* A glyph that is no longer wanted stays until its slot is needed. */
static LCDSIM_APART void lcd_assign_slots(void) {
    lcd_symbol wanted[LCDSIM_SLOTS];
    lcd_fresh_codes = 0;
    for (uint8_t slot = 0; slot < LCDSIM_SLOTS; slot++) {
        wanted[slot] = 0;
        if (!lcd_knows_glass) lcd_slots[slot] = 0;
    }
    if (LCDSIM_HAS_ANIMATIONS) lcd_animate();
    for (const lcd_symbol *cell = lcd_frame; cell < lcd_frame + LCDSIM_CELLS; cell++) {
        if (*cell >= LCDSIM_FIRST_GLYPH) lcd_want(wanted, *cell);
    }
    for (uint8_t index = 0; index < LCDSIM_SLOTS && wanted[index]; index++) {
        if (lcd_slot_of(lcd_slots, wanted[index]) != LCDSIM_NO_SLOT) continue;
        uint8_t slot = lcd_slot_of(lcd_slots, 0);
        for (uint8_t other = 0; slot == LCDSIM_NO_SLOT && other < LCDSIM_SLOTS; other++) {
            if (lcd_slot_of(wanted, lcd_slots[other]) == LCDSIM_NO_SLOT) slot = other;
        }
        if (slot == LCDSIM_NO_SLOT) continue;
        lcd_slots[slot] = wanted[index];
        lcd_mark(&lcd_fresh_codes, (uint8_t)(slot * LCDSIM_CODES_EACH), 1);
        lcd_due |= LCDSIM_DUE_EARLY_CELLS | LCDSIM_DUE_GLYPHS;
    }
}

/* The high half of the progress is the slot. The low half is 0 for its address, and then counts its rows. */
static uint8_t lcd_send_glyph_byte(void) {
    for (; lcd_progress < 16u * LCDSIM_SLOTS; lcd_progress = (uint8_t)((lcd_progress | 15u) + 1u)) {
        const uint8_t slot = lcd_progress >> 4;
        const uint8_t code = (uint8_t)(slot * LCDSIM_CODES_EACH);
        const uint8_t row = lcd_progress & 15u;
        if (!lcd_is_fresh(code) || row > LCDSIM_GLYPH_ROWS) continue;
        lcd_select(LCDSIM_BOTH_CHIPS);
        const lcd_offset before_rows = lcd_glyph_record(lcd_slots[slot]) + LCDSIM_GLYPH_BYTES - 1u;
        lcd_send(row > 0, row > 0 ? lcd_byte(before_rows + row) : (uint8_t)(LCDSIM_CGRAM_COMMAND + 8u * code));
        lcd_progress++;
        return 1;
    }
    return 0;
}
#endif

static uint8_t lcd_code_of(lcd_symbol symbol) {
    if (!LCDSIM_HAS_GLYPHS || symbol < LCDSIM_FIRST_GLYPH) return (uint8_t)symbol;
#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
    const uint8_t slot = lcd_slot_of(lcd_slots, symbol);
    if (slot != LCDSIM_NO_SLOT) return (uint8_t)(slot * LCDSIM_CODES_EACH);
#endif
    return lcd_byte(lcd_glyph_record(symbol) + LCDSIM_GLYPH_STAND_IN);
}

/* Returns whether what is known differs from the present screen's. */
static LCDSIM_APART uint8_t lcd_take_part(lcd_offset *known, uint8_t member) {
    const lcd_offset before = *known;
    *known = lcd_part(member);
    return !lcd_knows_glass || *known != before;
}

/* 0 if the screen has no cursor. */
static uint8_t lcd_present_cursor_command(void) {
    return LCDSIM_HAS_CURSORS ? lcd_byte(lcd_record + LCDSIM_SCREEN_CURSOR_COMMAND) : 0u;
}

/* Works out what is due, so that the frame itself need not be kept. */
static LCDSIM_APART void lcd_plan(void) {
    const uint8_t is_all_new = lcd_take_part(&lcd_mode, LCDSIM_SCREEN_MODE) | lcd_take_part(&lcd_runs, LCDSIM_SCREEN_RUNS);
    const uint8_t cells = (uint8_t)(lcd_line_count() * LCDSIM_COLUMNS);
    lcd_progress = 0;
    lcd_is_addressed = 0;
    lcd_due = is_all_new ? LCDSIM_DUE_MODE : 0u;
    if (lcd_take_part(&lcd_cursor_style, LCDSIM_SCREEN_CURSOR_STYLE)) lcd_due |= LCDSIM_DUE_CURSOR_STYLE;
#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
    lcd_assign_slots();
#endif
    for (uint8_t cell = 0; cell < LCDSIM_CELLS; cell++) {
        const uint8_t code = lcd_code_of(lcd_frame[cell]);
        const uint8_t is_new = cell < cells && (is_all_new || code != lcd_codes[cell]);
        /* Only a frame that was given up leaves marks behind, and then all is new. */
        if (!is_new && !is_all_new) continue;
        lcd_mark(lcd_unsent_cells, cell, is_new);
#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
        lcd_mark(lcd_early_cells, cell, !is_all_new && lcd_is_fresh(lcd_codes[cell]));
#endif
        lcd_codes[cell] = code;
        lcd_due |= LCDSIM_DUE_CELLS;
    }
    const uint8_t cursor_command = lcd_present_cursor_command();
    if (cursor_command && (lcd_due || cursor_command != lcd_cursor_command)) lcd_due |= LCDSIM_DUE_CURSOR;
    lcd_cursor_command = cursor_command;
    lcd_knows_glass = 1;
}

/* Each of these sends one byte, or returns 0 when it has no more. */
static LCDSIM_APART uint8_t lcd_send_step(lcd_offset list) {
    if (lcd_progress >= lcd_byte(list)) return 0;
    if (lcd_progress == 0) {
        lcd_select(LCDSIM_BOTH_CHIPS);
    }
    const lcd_offset step = list + 1u + lcd_progress++ * LCDSIM_STEP_BYTES;
    const uint8_t signal = lcd_byte(step + LCDSIM_STEP_SIGNAL);
    if (LCDSIM_CELLS > 80 && signal == LCDSIM_SIGNAL_SELECT) {
        lcd_select(lcd_byte(step + LCDSIM_STEP_VALUE));
    } else {
        lcd_send(signal == LCDSIM_SIGNAL_DATA, lcd_byte(step + LCDSIM_STEP_VALUE));
    }
    return 1;
}

static LCDSIM_APART uint8_t lcd_send_cell(uint8_t *marks) {
    uint8_t cell = lcd_progress;
    for (; cell < LCDSIM_CELLS && !lcd_is_marked(marks, cell); cell++) lcd_is_addressed = 0;
    if (cell == LCDSIM_CELLS) return 0;
    lcd_progress = cell;
    lcd_offset run = lcd_runs + 1u;
    uint8_t offset = cell;
    uint8_t length;
    for (; offset >= (length = lcd_byte(run + LCDSIM_RUN_LENGTH)); run += LCDSIM_RUN_BYTES) offset = (uint8_t)(offset - length);
    if (!lcd_is_addressed) {
        lcd_is_addressed = 1;
        lcd_select(cell < LCDSIM_CELLS / 2 ? 1 : 2);
        lcd_send(0, (uint8_t)(lcd_byte(run + LCDSIM_RUN_COMMAND) + offset));
        return 1;
    }
    lcd_progress++;
    lcd_is_addressed = offset + 1 < length;
    uint8_t is_too_soon = 0;
#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
    is_too_soon = marks == lcd_early_cells && lcd_is_fresh(lcd_codes[cell]);
    lcd_mark(lcd_early_cells, cell, 0);
#endif
    lcd_mark(lcd_unsent_cells, cell, is_too_soon);
    lcd_send(1, is_too_soon ? (uint8_t)' ' : lcd_codes[cell]);
    return 1;
}

static uint8_t lcd_send_cursor(void) {
    if (lcd_progress++) return 0;
    lcd_select(LCDSIM_BOTH_CHIPS);
    lcd_send(0, lcd_cursor_command);
    return 1;
}
