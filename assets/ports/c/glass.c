#include "draw.c"
#include "bus_4bit.c"
/* What the display is known to show, and the least traffic that turns it into a frame. */

#define LCDSIM_RANKS 4u
#define LCDSIM_NO_SLOT 0xFFu

static uint8_t lcd_shown[LCDSIM_CELLS];
/* Nothing below it holds until this is set. */
static uint8_t lcd_knows_glass;
static lcd_offset lcd_shown_mode;
static lcd_offset lcd_shown_runs;
static lcd_offset lcd_shown_cursor_style;
static uint8_t lcd_shown_cursor_command;
static uint8_t lcd_has_sent;

#define LCDSIM_BOTH_CHIPS 3u
#if LCDSIM_CELLS <= 80
#define lcd_select(chips) ((void)0)
#endif

static void lcd_send_command(uint8_t command) {
    lcd_has_sent = 1;
    lcd_send(0, command);
}

static void lcd_send_steps(lcd_offset at) {
    lcd_select(LCDSIM_BOTH_CHIPS);
    for (uint8_t count = lcd_byte(at); count > 0; count--) {
        lcd_has_sent = 1;
        if (LCDSIM_CELLS > 80 && lcd_byte(at + 1u) == 2) {
            lcd_select(lcd_byte(at + 2u));
        } else {
            lcd_send(lcd_byte(at + 1u), lcd_byte(at + 2u));
        }
        at += 2u;
    }
}

#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
/* Tall glyphs take two codes each. */
#define LCDSIM_CODES_EACH (8u / LCDSIM_SLOTS)

/* The glyph in each slot of CGRAM, or 0. */
static lcd_symbol lcd_slots[LCDSIM_SLOTS];

static uint8_t lcd_slot_of(const lcd_symbol *slots, lcd_symbol symbol) {
    for (uint8_t slot = 0; slot < LCDSIM_SLOTS; slot++) {
        if (slots[slot] == symbol) return slot;
    }
    return LCDSIM_NO_SLOT;
}

/* Slots go to the glyphs of the lowest rank, and of one rank to the first on the glass. One that is no longer wanted
 * stays until its slot is needed. Returns a bit for the code of each slot that has a new glyph. */
static LCDSIM_APART uint8_t lcd_assign_slots(const lcd_symbol *frame) {
    lcd_symbol wanted[LCDSIM_SLOTS] = {0};
    uint8_t count = 0;
    uint8_t fresh = 0;
    for (uint8_t slot = 0; !lcd_knows_glass && slot < LCDSIM_SLOTS; slot++) lcd_slots[slot] = 0;
    for (uint8_t rank = 0; rank < LCDSIM_RANKS; rank++) {
        for (uint8_t cell = 0; cell < LCDSIM_CELLS && count < LCDSIM_SLOTS; cell++) {
            const lcd_symbol symbol = frame[cell];
            if (symbol < LCDSIM_FIRST_GLYPH || lcd_byte(lcd_glyph_record(symbol)) != rank) continue;
            if (lcd_slot_of(wanted, symbol) == LCDSIM_NO_SLOT) wanted[count++] = symbol;
        }
    }
    for (uint8_t index = 0; index < count; index++) {
        if (lcd_slot_of(lcd_slots, wanted[index]) != LCDSIM_NO_SLOT) continue;
        uint8_t slot = lcd_slot_of(lcd_slots, 0);
        for (uint8_t other = 0; slot == LCDSIM_NO_SLOT && other < LCDSIM_SLOTS; other++) {
            if (lcd_slot_of(wanted, lcd_slots[other]) == LCDSIM_NO_SLOT) slot = other;
        }
        if (slot == LCDSIM_NO_SLOT) continue;
        lcd_slots[slot] = wanted[index];
        fresh = (uint8_t)(fresh | (1u << (slot * LCDSIM_CODES_EACH)));
    }
    return fresh;
}

static void lcd_send_glyphs(uint8_t fresh) {
    lcd_select(LCDSIM_BOTH_CHIPS);
    for (uint8_t slot = 0; slot < LCDSIM_SLOTS; slot++) {
        const unsigned code = slot * LCDSIM_CODES_EACH;
        if (!(fresh & (1u << code))) continue;
        const lcd_offset dots = lcd_glyph_record(lcd_slots[slot]) + LCDSIM_GLYPH_DOTS;
        lcd_send_command((uint8_t)(lcd_byte(LCDSIM_HEAD_CGRAM_COMMAND) + 8u * code));
        for (uint8_t row = 0; row < LCDSIM_GLYPH_ROWS; row++) lcd_send(1, lcd_byte(dots + row));
    }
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

static uint8_t lcd_is_fresh(uint8_t code, uint8_t fresh) {
    return code < 8 && (fresh & (1u << code));
}

/* With `fresh` slots, it writes only the cells that must give one up, or they would show the wrong shape for a moment. */
static void lcd_send_cells(const lcd_symbol *frame, uint8_t only_changes, uint8_t fresh) {
    lcd_offset at = lcd_shown_runs;
    uint8_t cell = 0;
    for (uint8_t runs = lcd_byte(at++); runs > 0; runs--) {
        const uint8_t address_command = lcd_byte(at++);
        const uint8_t length = lcd_byte(at++);
        uint8_t is_addressed = 0;
        lcd_select(cell < LCDSIM_CELLS / 2 ? 1 : 2);
        for (uint8_t offset = 0; offset < length && cell < LCDSIM_CELLS; offset++, cell++) {
            const uint8_t shown = lcd_shown[cell];
            uint8_t code = lcd_code_of(frame[cell]);
            if (fresh && !lcd_is_fresh(shown, fresh)) code = shown;
            if (only_changes && code == shown) {
                is_addressed = 0;
                continue;
            }
            if (lcd_is_fresh(code, fresh)) code = ' ';
            if (!is_addressed) lcd_send_command((uint8_t)(address_command + offset));
            is_addressed = 1;
            lcd_send(1, code);
            lcd_shown[cell] = code;
        }
    }
}

static LCDSIM_APART void lcd_send_frame(uint32_t step) {
    lcd_symbol frame[LCDSIM_CELLS];
    const lcd_offset mode = lcd_part(LCDSIM_SCREEN_MODE);
    const lcd_offset runs = lcd_part(LCDSIM_SCREEN_RUNS);
    const lcd_offset cursor_style = lcd_part(LCDSIM_SCREEN_CURSOR_STYLE);
    const uint8_t cursor_command = lcd_byte(lcd_member(LCDSIM_SCREEN_CURSOR_COMMAND));
    const uint8_t keeps_layout = lcd_knows_glass && mode == lcd_shown_mode && runs == lcd_shown_runs;
    const uint8_t keeps_style = lcd_knows_glass && cursor_style == lcd_shown_cursor_style;
    lcd_draw(frame, step);
    lcd_has_sent = 0;
    lcd_shown_mode = mode;
    lcd_shown_runs = runs;
    if (!keeps_layout) lcd_send_steps(mode);
#if LCDSIM_HAS_GLYPHS && LCDSIM_SLOTS > 0
    const uint8_t fresh = lcd_assign_slots(frame);
    if (keeps_layout && fresh) lcd_send_cells(frame, 1, fresh);
    lcd_send_glyphs(fresh);
#endif
    lcd_send_cells(frame, keeps_layout, 0);
    if (cursor_command && (lcd_has_sent || !keeps_style || cursor_command != lcd_shown_cursor_command)) {
        lcd_select(LCDSIM_BOTH_CHIPS);
        lcd_send_command(cursor_command);
    }
    if (!keeps_style) lcd_send_steps(cursor_style);
    lcd_shown_cursor_style = cursor_style;
    lcd_shown_cursor_command = cursor_command;
    lcd_knows_glass = 1;
}
