/* Draws the present screen as a frame: a symbol for each cell, row by row. */

/* What a painter can draw. One that is given fewer of these leaves the code for the rest unused. */
#define LCDSIM_VALUES (1u << LCDSIM_STYLE_VALUE)
#define LCDSIM_BARS (1u << LCDSIM_STYLE_BAR)
#define LCDSIM_BIG_DIGITS (1u << LCDSIM_STYLE_BIG_DIGITS)
#define LCDSIM_MARQUEES (1u << LCDSIM_STYLE_MARQUEE)
#define LCDSIM_VEILS (1u << LCDSIM_STYLE_VEIL)
#define LCDSIM_MENUS 0x80u

#if LCDSIM_DRAWS_IN_PIECES
/* A screen of this project can take too long to draw in one call, so the frame outlasts the call. */
static lcd_symbol lcd_frame[LCDSIM_CELLS];
#define LCDSIM_TAKE_FRAME() ((void)0)
#define LCDSIM_LEAVE_FRAME() ((void)0)
#else
/* It is on the stack of the function that draws, and takes no RAM at other times. */
static lcd_symbol *lcd_frame;
#define LCDSIM_TAKE_FRAME() \
    lcd_symbol own_frame[LCDSIM_CELLS]; \
    lcd_frame = own_frame
#define LCDSIM_LEAVE_FRAME() (lcd_frame = NULL)
#endif

/* It counts for marquees and animated glyphs. */
static uint32_t lcd_step;
/* The last frame had one of those. */
static uint8_t lcd_is_animated;
/* NULL but within an lcd_show_ function. */
static const lcd_argument *lcd_arguments;

static LCDSIM_APART void lcd_put(uint8_t cell, lcd_symbol symbol) {
    if (cell < LCDSIM_CELLS) lcd_frame[cell] = symbol;
}

static void lcd_fill(uint8_t cell, uint8_t width, lcd_symbol symbol) {
    while (width--) lcd_put(cell++, symbol);
}

/* Text that is too long is cut. */
static LCDSIM_APART void lcd_put_string(uint8_t cell, uint8_t width, lcd_string *string) {
    while (width--) {
        const uint16_t next = lcd_next(string);
        if (next == LCDSIM_END) return;
        lcd_put(cell++, lcd_symbol_of(string, next));
    }
}

static LCDSIM_APART void lcd_put_phrase(uint8_t cell, uint8_t width, lcd_offset phrase) {
    lcd_string string = {lcd_phrase(phrase), NULL, LCDSIM_TEXT_FORM_CODES};
    lcd_put_string(cell, width, &string);
}

/* A number that is too long shows as ###, since a part of it would be another number. */
static LCDSIM_APART void lcd_put_value(uint8_t cell, uint8_t width, uint8_t align, lcd_string *string, uint8_t kind) {
    const unsigned length = lcd_length(string);
    if (length > width && (kind == LCDSIM_KIND_NUMBER || kind == LCDSIM_KIND_TIME)) {
        lcd_fill(cell, width, '#');
        return;
    }
    const uint8_t spare = (uint8_t)(length < width ? width - length : 0u);
    lcd_put_string((uint8_t)(cell + (align == 2 ? spare : align ? spare / 2 : 0)), width, string);
}

static const lcd_argument *lcd_argument_of(lcd_offset field) {
    const uint8_t number = LCDSIM_HAS_ARGUMENTS && lcd_arguments ? lcd_byte(field + LCDSIM_FIELD_ARGUMENT) : 0u;
    return number ? lcd_arguments + number - 1 : NULL;
}

static lcd_offset lcd_variable_of(lcd_offset field) {
    return lcd_variable_record(lcd_word(field + LCDSIM_FIELD_VARIABLE));
}

static int32_t lcd_value_of(lcd_offset field) {
    const lcd_argument *argument = lcd_argument_of(field);
    return argument ? lcd_limited(lcd_variable_of(field), argument->number) : lcd_load(lcd_word(field + LCDSIM_FIELD_VARIABLE));
}

static LCDSIM_APART void lcd_draw_value(lcd_offset field, uint8_t cell, uint8_t width) {
    uint8_t digits[LCDSIM_DIGITS];
    lcd_string string = {lcd_pointer(field + LCDSIM_FIELD_DETAIL), NULL, LCDSIM_TEXT_FORM_CODES};
    const lcd_offset variable = lcd_variable_of(field);
    const lcd_argument *argument = lcd_argument_of(field);
    const uint8_t has_zeros = LCDSIM_MOST_ZEROS && lcd_byte(field + LCDSIM_FIELD_HAS_ZEROS);
    if (LCDSIM_HAS_TEXT && argument && argument->codes) {
        string.bytes = (const uint8_t *)argument->codes;
    } else {
        lcd_spell(&string, variable, lcd_value_of(field), has_zeros ? width : 0u, digits);
    }
    lcd_put_value(cell, width, lcd_byte(field + LCDSIM_FIELD_ALIGN), &string, lcd_kind(variable));
}

/* The share is added up dot by dot, since a product would need 64 bits. */
static LCDSIM_APART uint16_t lcd_dots_of_bar(lcd_offset field, uint16_t count) {
    const lcd_offset variable = lcd_variable_of(field);
    const uint32_t value = (uint32_t)lcd_in_range(variable, lcd_value_of(field));
    const uint32_t filled = value - (uint32_t)lcd_long(variable + LCDSIM_VARIABLE_MIN);
    const uint32_t unfilled = (uint32_t)lcd_long(variable + LCDSIM_VARIABLE_MAX) - value;
    uint32_t remainder = 0;
    uint16_t dots = 0;
    for (; filled > 0 && count > 0; count--) {
        if (remainder >= unfilled) {
            remainder -= unfilled;
            dots++;
        } else {
            remainder += filled;
        }
    }
    return dots;
}

static LCDSIM_APART void lcd_draw_bar(lcd_offset field, uint8_t cell, uint8_t width) {
    const lcd_offset pieces = lcd_pointer(field + LCDSIM_FIELD_DETAIL);
    const lcd_symbol full = lcd_piece(pieces, 4);
    uint16_t dots = lcd_dots_of_bar(field, (uint16_t)(width * 5u));
    lcd_fill(cell, width, ' ');
    for (; dots >= 5; dots = (uint16_t)(dots - 5)) lcd_put(cell++, full);
    if (dots > 0) lcd_put(cell, lcd_piece(pieces, (uint8_t)(dots - 1)));
}

/* Each shape has two rows of three pieces. Shape 10 is for overflow, and 11 is blank. */
static LCDSIM_APART void lcd_draw_big_digits(lcd_offset field, uint8_t cell, uint8_t width) {
    uint8_t digits[LCDSIM_DIGITS];
    const uint8_t count = (uint8_t)((width + 1u) / 4u);
    const uint8_t *first = lcd_prepend_number(digits + LCDSIM_DIGITS, lcd_value_of(field), 0, 0);
    const uint8_t length = (uint8_t)(digits + LCDSIM_DIGITS - first);
    const uint8_t padding = lcd_byte(field + LCDSIM_FIELD_HAS_ZEROS) ? 0 : 11;
    const uint8_t overflows = length > count || *first == '-';
    for (uint8_t left = count; left > 0; left--, cell = (uint8_t)(cell + 4)) {
        const uint8_t shape = (uint8_t)(overflows ? 10 : left > length ? padding : *first++ - '0');
        lcd_string pieces = {lcd_pointer(field + LCDSIM_FIELD_DETAIL), NULL, LCDSIM_TEXT_FORM_CODES};
        for (uint8_t skipped = (uint8_t)(6 * shape); skipped > 0; skipped--) lcd_next(&pieces);
        lcd_put_string(cell, 3, &pieces);
        lcd_put_string((uint8_t)(cell + LCDSIM_COLUMNS), 3, &pieces);
    }
}

static LCDSIM_APART void lcd_draw_marquee(lcd_offset field, uint8_t cell, uint8_t width) {
    uint8_t digits[LCDSIM_DIGITS];
    lcd_string string = {lcd_pointer(field + LCDSIM_FIELD_DETAIL), NULL, LCDSIM_TEXT_FORM_CODES};
    lcd_spell(&string, lcd_variable_of(field), 0, 0, digits);
    unsigned length = lcd_length(&string);
    const unsigned ring = length + LCDSIM_MARQUEE_GAP > width ? length + LCDSIM_MARQUEE_GAP : width;
    for (unsigned offset = ring - (unsigned)(lcd_step % ring); length > 0; length--, offset++) {
        const uint16_t next = lcd_next(&string);
        if (offset == ring) offset = 0;
        if (offset < width) lcd_put((uint8_t)(cell + offset), lcd_symbol_of(&string, next));
    }
    lcd_is_animated = 1;
}

static lcd_symbol lcd_menu_mark(lcd_offset menu, uint8_t mark) {
    return lcd_piece(lcd_pointer(menu + LCDSIM_MENU_MARKS), mark);
}

/* These two put what stands beside a label at the right of `width` cells, and return how many they take.
 * The character at the caret stands in brackets. Where the row is too short, it scrolls to keep those in sight. */
static uint8_t lcd_draw_entered(lcd_offset menu, lcd_offset variable, uint8_t cell, uint8_t width) {
    const uint8_t skipped = (uint8_t)(lcd_caret + 3 > width ? lcd_caret + 3 - width : 0);
    uint8_t length = (uint8_t)(lcd_byte(variable + LCDSIM_VARIABLE_PLACES) + 2 - skipped);
    if (length > width) length = width;
    for (uint8_t offset = 0; offset < length; offset++) {
        const int from_bracket = skipped + offset - lcd_caret;
        lcd_symbol symbol = '*';
        if (from_bracket == 0 || from_bracket == 2) {
            symbol = lcd_menu_mark(menu, from_bracket ? LCDSIM_MARK_AFTER : LCDSIM_MARK_BEFORE);
        } else if (from_bracket == 1 || lcd_kind(variable) == LCDSIM_KIND_TEXT) {
            symbol = lcd_entered[skipped + offset - (from_bracket > 0) - (from_bracket > 2)];
            if (LCDSIM_HAS_TEXT) symbol = symbol == ' ' ? lcd_menu_mark(menu, LCDSIM_MARK_BLANK) : lcd_look_up(symbol);
        }
        lcd_put((uint8_t)(cell + width - length + offset), symbol);
    }
    return length;
}

static LCDSIM_APART uint8_t lcd_draw_beside(lcd_offset item, uint8_t is_edited, uint8_t cell, uint8_t width) {
    uint8_t digits[LCDSIM_DIGITS];
    const uint16_t index = lcd_word(item + LCDSIM_ITEM_VARIABLE);
    const lcd_offset variable = lcd_variable_record(index);
    const uint8_t kind = lcd_kind(variable);
    lcd_string string = {lcd_pointer(item + LCDSIM_ITEM_DETAIL), NULL, LCDSIM_TEXT_FORM_CODES};
    uint8_t room = width;
    if (LCDSIM_HAS_UNITS && string.at && (kind == LCDSIM_KIND_NUMBER || kind == LCDSIM_KIND_TIME)) {
        lcd_string unit = {lcd_phrase(string.at), NULL, LCDSIM_TEXT_FORM_CODES};
        const unsigned unit_length = lcd_length(&unit);
        room = (uint8_t)(unit_length < width ? width - unit_length : 0u);
        lcd_put_string((uint8_t)(cell + room), (uint8_t)(width - room), &unit);
    }
    lcd_spell(&string, variable, is_edited ? lcd_draft : lcd_load(index), 0, digits);
    const unsigned whole = lcd_length(&string);
    const uint8_t length = (uint8_t)(whole < room ? whole : room);
    lcd_put_value((uint8_t)(cell + room - length), length, 0, &string, kind);
    return (uint8_t)(width - room + length);
}

/* The marker has the first cell of the row, and `width` cells follow. It moves to a value that is being stepped. */
static void lcd_draw_item(lcd_offset menu, uint8_t number, uint8_t cell, uint8_t width) {
    const lcd_offset item = lcd_item_record(menu, number);
    const uint16_t index = lcd_word(item + LCDSIM_ITEM_VARIABLE);
    const uint8_t is_selected = number == lcd_here.item;
    uint8_t label_width = width;
    uint8_t marker = cell;
    if (index != LCDSIM_NO_VARIABLE) {
        const uint8_t draft_kind = is_selected ? lcd_draft_kind : (uint8_t)LCDSIM_NO_DRAFT;
        const uint8_t has_own_row = lcd_byte(menu + LCDSIM_MENU_ROWS_EACH) > 1;
        const uint8_t first = (uint8_t)(cell + (has_own_row ? LCDSIM_COLUMNS : 0u) + 1u);
        const uint8_t taken = LCDSIM_MOST_ENTERED && draft_kind == LCDSIM_DRAFT_CHARACTERS
                                  ? lcd_draw_entered(menu, lcd_variable_record(index), first, width)
                                  : lcd_draw_beside(item, draft_kind, first, width);
        if (!has_own_row) label_width = (uint8_t)(taken < width ? width - taken - 1 : 0);
        if (draft_kind == LCDSIM_DRAFT_VALUE) marker = (uint8_t)(first + width - taken - 1);
    }
    lcd_put_phrase((uint8_t)(cell + 1), label_width, item + LCDSIM_ITEM_LABEL);
    if (is_selected) lcd_put(marker, lcd_menu_mark(menu, LCDSIM_MARK_SELECTED));
}

/* Returns 0 if the menu has no such row. */
static LCDSIM_APART uint8_t lcd_draw_menu_row(uint8_t row) {
    const lcd_offset menu = lcd_menu_record();
    if (!menu) return 0;
    const uint8_t visible = lcd_byte(menu + LCDSIM_MENU_VISIBLE);
    const uint8_t count = lcd_byte(menu + LCDSIM_MENU_COUNT);
    const uint8_t rank = (uint8_t)(lcd_here.top + row);
    const uint8_t number = lcd_item_of_rank(rank, count);
    if (row >= visible || number >= count) return 0;
    const uint8_t pitch = (uint8_t)(lcd_byte(menu + LCDSIM_MENU_ROWS_EACH) * LCDSIM_COLUMNS);
    const uint8_t cell = (uint8_t)(lcd_byte(menu + LCDSIM_MENU_CELL) + row * pitch);
    const uint8_t inset = (uint8_t)(LCDSIM_HAS_INSET_MENUS ? cell % LCDSIM_COLUMNS : 0u);
    const uint8_t taken = (uint8_t)(inset + (count > visible ? 2 : 1));
    lcd_draw_item(menu, number, cell, (uint8_t)(LCDSIM_COLUMNS > taken ? LCDSIM_COLUMNS - taken : 0u));
    const uint8_t before_row = (uint8_t)(cell - inset - 1);
    if (row == 0 && rank > 0) {
        lcd_put((uint8_t)(before_row + LCDSIM_COLUMNS), lcd_menu_mark(menu, LCDSIM_MARK_MORE_ABOVE));
    }
    if (row + 1 == visible && rank + 1 < lcd_items_shown_before(count)) {
        lcd_put((uint8_t)(before_row + pitch), lcd_menu_mark(menu, LCDSIM_MARK_MORE_BELOW));
    }
    return 1;
}

static lcd_offset lcd_line_phrase(uint8_t line) {
    return lcd_record + LCDSIM_SCREEN_BYTES + line * LCDSIM_PHRASE_BYTES;
}

static uint8_t lcd_line_count(void) {
    return lcd_byte(lcd_record + LCDSIM_SCREEN_LINE_COUNT);
}

/* The fields come first, and then the rows of the menu. */
static LCDSIM_MERGED uint8_t lcd_paint(uint8_t piece, unsigned abilities) {
    const uint8_t fields = lcd_byte(lcd_record + LCDSIM_SCREEN_FIELD_COUNT);
    if (piece >= fields) return (abilities & LCDSIM_MENUS) ? lcd_draw_menu_row((uint8_t)(piece - fields)) : 0u;
    const lcd_offset field = lcd_line_phrase(lcd_line_count()) + piece * LCDSIM_FIELD_BYTES;
    const uint8_t style = lcd_byte(field + LCDSIM_FIELD_STYLE);
    const uint8_t cell = lcd_byte(field + LCDSIM_FIELD_CELL);
    const uint8_t width = lcd_byte(field + LCDSIM_FIELD_WIDTH);
    if ((abilities & LCDSIM_BARS) && style == LCDSIM_STYLE_BAR) {
        lcd_draw_bar(field, cell, width);
    } else if ((abilities & LCDSIM_BIG_DIGITS) && style == LCDSIM_STYLE_BIG_DIGITS) {
        lcd_draw_big_digits(field, cell, width);
    } else if ((abilities & LCDSIM_MARQUEES) && style == LCDSIM_STYLE_MARQUEE) {
        lcd_draw_marquee(field, cell, width);
    } else if ((abilities & LCDSIM_VEILS) && style == LCDSIM_STYLE_VEIL) {
        if (!lcd_holds(lcd_pointer(field + LCDSIM_FIELD_DETAIL))) lcd_fill(cell, width, ' ');
    } else if (abilities & LCDSIM_VALUES) {
        lcd_draw_value(field, cell, width);
    }
    return 1;
}

static uint8_t lcd_paint_anything(uint8_t piece) {
    return lcd_paint(piece, LCDSIM_ABILITIES);
}

static void lcd_draw_lines(void) {
    lcd_is_animated = 0;
    for (uint8_t cell = 0; cell < LCDSIM_CELLS; cell++) lcd_frame[cell] = ' ';
    for (uint8_t line = lcd_line_count(); line--;) {
        lcd_put_phrase((uint8_t)(line * LCDSIM_COLUMNS), LCDSIM_COLUMNS, lcd_line_phrase(line));
    }
}

#if LCDSIM_HAS_GLYPHS
/* Gives each animated glyph its present picture. */
static void lcd_animate(void) {
    for (lcd_symbol *cell = lcd_frame; cell < lcd_frame + LCDSIM_CELLS; cell++) {
        const uint8_t frames = *cell < LCDSIM_FIRST_GLYPH ? 1u : lcd_byte(lcd_glyph_record(*cell) + LCDSIM_GLYPH_FRAMES);
        if (frames <= 1) continue;
        *cell = (lcd_symbol)(*cell + lcd_step % frames);
        lcd_is_animated = 1;
    }
}

static inline uint8_t lcd_rank(lcd_symbol symbol) {
    return symbol ? lcd_byte(lcd_glyph_record(symbol) + LCDSIM_GLYPH_RANK) : (uint8_t)LCDSIM_RANKS;
}
#endif
