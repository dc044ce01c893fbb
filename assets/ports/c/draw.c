#include "text.c"
/* Draws the present screen as a frame: a symbol for each cell, row by row. */

static void lcd_put(lcd_symbol *frame, unsigned cell, lcd_symbol symbol) {
    if (cell < LCDSIM_CELLS) frame[cell] = symbol;
}

/* Text that is too long is cut. */
static void lcd_put_string(lcd_symbol *frame, unsigned cell, unsigned width, lcd_string string) {
    while (width--) {
        const lcd_symbol symbol = lcd_next_symbol(&string);
        if (symbol == LCDSIM_END) return;
        lcd_put(frame, cell++, symbol);
    }
}

/* A number that is too long shows as ###, since a part of it would be another number. */
static void lcd_put_value(lcd_symbol *frame, unsigned cell, unsigned width, uint8_t align, lcd_string string,
                          uint8_t kind) {
    const unsigned length = lcd_length(string);
    if (length <= width) {
        lcd_put_string(frame, cell + (width - length) * align / 2u, length, string);
    } else if (kind == LCDSIM_NUMBER || kind == LCDSIM_TIME) {
        while (width--) lcd_put(frame, cell++, '#');
    } else {
        lcd_put_string(frame, cell, width, string);
    }
}

/* The share is added up dot by dot, since a product would need 64 bits. */
static void lcd_draw_bar(lcd_symbol *frame, unsigned cell, unsigned width, lcd_offset pieces, lcd_offset variable,
                         int32_t value) {
    const int32_t least = lcd_long(variable + LCDSIM_VARIABLE_MIN);
    const int32_t most = lcd_long(variable + LCDSIM_VARIABLE_MAX);
    const uint32_t filled = (uint32_t)lcd_within(value, least, most) - (uint32_t)least;
    const uint32_t unfilled = (most > least ? (uint32_t)most - (uint32_t)least : 1u) - filled;
    uint32_t remainder = 0;
    unsigned dots = 0;
    for (unsigned count = width * 5u; count > 0; count--) {
        if (remainder >= unfilled) {
            remainder -= unfilled;
            dots++;
        } else {
            remainder += filled;
        }
    }
    while (width--) {
        const unsigned own = dots < 5u ? dots : 5u;
        lcd_put(frame, cell++, own ? lcd_piece(pieces, own - 1u) : (lcd_symbol)' ');
        dots -= own;
    }
}

/* Shape 10 is for overflow, and 11 is blank. */
static void lcd_draw_big_digits(lcd_symbol *frame, unsigned cell, unsigned width, lcd_offset pieces, uint8_t zeros,
                                int32_t value) {
    const unsigned count = (width + 1u) / 4u;
    uint32_t rest = (uint32_t)value;
    uint32_t excess = rest;
    for (unsigned place = 0; place < count; place++) excess /= 10;
    for (unsigned place = count; place--; rest /= 10) {
        unsigned shape = rest > 0 || zeros || place + 1u == count ? (unsigned)(rest % 10) : 11u;
        if (value < 0 || excess > 0) shape = 10u;
        for (unsigned part = 0; part < 6u; part++) {
            const unsigned offset = part / 3u * LCDSIM_COLUMNS + place * 4u + part % 3u;
            lcd_put(frame, cell + offset, lcd_piece(pieces, shape * 6u + part));
        }
    }
}

static void lcd_draw_marquee(lcd_symbol *frame, unsigned cell, unsigned width, lcd_string string, uint32_t step) {
    const unsigned length = lcd_length(string);
    const unsigned ring = length + 3u > width ? length + 3u : width;
    const unsigned turned = (unsigned)(step % ring);
    for (unsigned index = 0; index < length; index++) {
        const lcd_symbol symbol = lcd_next_symbol(&string);
        const unsigned offset = (index + ring - turned) % ring;
        if (offset < width) lcd_put(frame, cell + offset, symbol);
    }
}

static void lcd_draw_field(lcd_symbol *frame, lcd_offset field, uint32_t step) {
    const uint8_t style = lcd_byte(field);
    const uint16_t index = lcd_word(field + LCDSIM_FIELD_VARIABLE);
    const lcd_offset variable = lcd_variable_record(index);
    const unsigned cell = lcd_byte(field + LCDSIM_FIELD_CELL);
    const unsigned width = lcd_byte(field + LCDSIM_FIELD_WIDTH);
    const uint8_t zeros = lcd_byte(field + LCDSIM_FIELD_ZEROS);
    const lcd_offset detail = lcd_pointer(field + LCDSIM_FIELD_DETAIL);
    const int32_t value = lcd_load(index);
    if (LCDSIM_HAS_BARS && style == LCDSIM_BAR) {
        lcd_draw_bar(frame, cell, width, detail, variable, value);
    } else if (LCDSIM_HAS_BIG_DIGITS && style == LCDSIM_BIG_DIGITS) {
        lcd_draw_big_digits(frame, cell, width, detail, zeros, value);
    } else {
        uint8_t digits[LCDSIM_DIGITS];
        const lcd_string string = lcd_spell(variable, value, detail, zeros ? width : 0u, digits);
        if (LCDSIM_HAS_MARQUEES && style == LCDSIM_MARQUEE) {
            lcd_draw_marquee(frame, cell, width, string, step);
        } else {
            lcd_put_value(frame, cell, width, lcd_byte(field + LCDSIM_FIELD_ALIGN), string, lcd_kind(variable));
        }
    }
}

/* The marker has the first cell of the row, and `width` cells follow. It moves to a value that is being edited. */
static void lcd_draw_item(lcd_symbol *frame, lcd_offset menu, unsigned number, unsigned cell, unsigned width) {
    const lcd_offset item = lcd_item_record(menu, number);
    const uint16_t index = lcd_word(item + LCDSIM_ITEM_VARIABLE);
    const uint8_t is_selected = number == lcd_here.item;
    unsigned label_width = width;
    unsigned marker = cell;
    if (index != LCDSIM_NO_VARIABLE) {
        uint8_t digits[LCDSIM_DIGITS];
        const uint8_t is_edited = is_selected && lcd_has_draft;
        const unsigned rows_each = lcd_byte(menu + LCDSIM_MENU_ROWS_EACH);
        const lcd_offset variable = lcd_variable_record(index);
        const int32_t value = is_edited ? lcd_draft : lcd_load(index);
        const lcd_offset detail = lcd_pointer(item + LCDSIM_ITEM_DETAIL);
        const lcd_string string = lcd_spell(variable, value, detail, 0, digits);
        const unsigned row = cell + (rows_each - 1u) * LCDSIM_COLUMNS + 1u;
        unsigned length = lcd_length(string);
        if (LCDSIM_HAS_UNITS && detail && lcd_kind(variable) != LCDSIM_CHOICE) {
            const lcd_string unit = lcd_string_at(lcd_phrase(detail));
            unsigned unit_length = lcd_length(unit);
            if (unit_length > width) unit_length = width;
            width -= unit_length;
            lcd_put_string(frame, row + width, unit_length, unit);
        }
        if (length > width) length = width;
        const unsigned start = row + width - length;
        lcd_put_value(frame, start, length, 0, string, lcd_kind(variable));
        if (rows_each == 1) label_width = length < width ? width - length - 1u : 0u;
        if (is_edited) marker = start - 1u;
    }
    lcd_put_string(frame, cell + 1u, label_width, lcd_string_at(lcd_phrase(item)));
    if (is_selected) lcd_put(frame, marker, lcd_piece(lcd_pointer(menu + LCDSIM_MENU_MARKS), 0));
}

static void lcd_draw_menu(lcd_symbol *frame, lcd_offset menu) {
    const unsigned cell = lcd_byte(menu);
    const unsigned visible = lcd_byte(menu + LCDSIM_MENU_VISIBLE);
    const unsigned count = lcd_byte(menu + LCDSIM_MENU_COUNT);
    const unsigned pitch = lcd_byte(menu + LCDSIM_MENU_ROWS_EACH) * LCDSIM_COLUMNS;
    const lcd_offset marks = lcd_pointer(menu + LCDSIM_MENU_MARKS);
    const unsigned inset = LCDSIM_HAS_INSET_MENUS ? cell % LCDSIM_COLUMNS : 0u;
    const unsigned taken = inset + (count > visible ? 2u : 1u);
    const unsigned width = LCDSIM_COLUMNS > taken ? LCDSIM_COLUMNS - taken : 0u;
    const unsigned top = lcd_here.top;
    for (unsigned row = 0; row < visible && top + row < count; row++) {
        lcd_draw_item(frame, menu, top + row, cell + row * pitch, width);
    }
    if (top > 0) lcd_put(frame, cell - inset + LCDSIM_COLUMNS - 1u, lcd_piece(marks, 1));
    if (top + visible < count) lcd_put(frame, cell - inset + visible * pitch - 1u, lcd_piece(marks, 2));
}

/* `step` counts for marquees and animated glyphs. */
static LCDSIM_APART void lcd_draw(lcd_symbol *frame, uint32_t step) {
    lcd_offset at = lcd_member(LCDSIM_SCREEN_LINES);
    const unsigned lines = lcd_byte(at++);
    for (unsigned cell = 0; cell < LCDSIM_CELLS; cell++) frame[cell] = ' ';
    for (unsigned line = 0; line < lines; line++) {
        lcd_put_string(frame, line * LCDSIM_COLUMNS, LCDSIM_COLUMNS, lcd_string_at(lcd_phrase(at)));
        at += LCDSIM_PHRASE_BYTES;
    }
    for (uint8_t count = lcd_byte(at++); count > 0; count--) {
        lcd_draw_field(frame, at, step);
        at += LCDSIM_FIELD_BYTES;
    }
    const lcd_offset menu = lcd_menu_record();
    if (menu) lcd_draw_menu(frame, menu);
    for (unsigned cell = 0; LCDSIM_HAS_GLYPHS && cell < LCDSIM_CELLS; cell++) {
        if (frame[cell] < LCDSIM_FIRST_GLYPH) continue;
        const uint8_t frames = lcd_byte(lcd_glyph_record(frame[cell]) + LCDSIM_GLYPH_FRAMES);
        if (frames > 1) frame[cell] = (lcd_symbol)(frame[cell] + step % frames);
    }
}
