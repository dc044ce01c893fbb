/* The table's records, and the state that all parts share. Every type comes before the first function, as a sketch needs. */

#if LCDSIM_POINTER_BYTES == 2
typedef unsigned lcd_offset;
#else
typedef uint32_t lcd_offset;
#endif

/* A code, or from LCDSIM_FIRST_GLYPH on a glyph of the table. */
typedef uint16_t lcd_symbol;

/* Symbols that are read one by one: from `bytes` if there are any, or else from the table. */
typedef struct {
    lcd_offset at;
    const uint8_t *bytes;
    uint8_t form;
} lcd_string;

typedef struct {
    uint8_t screen;
    /* The selected item of its menu, and how many have scrolled off the top. */
    uint8_t item;
    uint8_t top;
} lcd_position;

/* What an lcd_show_ function gives one field alone. */
typedef struct {
    int32_t number;
    const char *codes;
} lcd_argument;

/* Draws a field or a row of the menu. It returns 0 when there is no such piece. */
typedef uint8_t (*lcd_painter)(uint8_t piece);

/* An AVR needs less flash where the compiler is told what to keep apart, and what to merge. */
#ifdef __GNUC__
#define LCDSIM_APART __attribute__((noinline))
#define LCDSIM_MERGED inline __attribute__((always_inline))
#else
#define LCDSIM_APART
#define LCDSIM_MERGED inline
#endif

#define LCDSIM_END 0xFFFFu
#define LCDSIM_PHRASE_BYTES (LCDSIM_POINTER_BYTES * LCDSIM_LANGUAGES)

/* The work that the display can be owed, in the order in which it is done. */
#define LCDSIM_DUE_START_UP 0x01u
#define LCDSIM_DUE_DRAWING 0x02u
#define LCDSIM_DUE_MODE 0x04u
#define LCDSIM_DUE_EARLY_CELLS 0x08u
#define LCDSIM_DUE_GLYPHS 0x10u
#define LCDSIM_DUE_CELLS 0x20u
#define LCDSIM_DUE_CURSOR 0x40u
#define LCDSIM_DUE_CURSOR_STYLE 0x80u

enum { LCDSIM_NO_DRAFT, LCDSIM_DRAFT_VALUE, LCDSIM_DRAFT_CHARACTERS };

static lcd_position lcd_here;
static uint8_t lcd_present_language;
/* Of a screen whose rows take turns. */
static uint8_t lcd_page;
/* The record of that screen and page in that language. */
static lcd_offset lcd_record;
/* Something has changed since the last update. */
static uint8_t lcd_is_stale;
/* The LCDSIM_DUE_ bits, and how far the first of them has come. */
static uint8_t lcd_due;
static uint8_t lcd_progress;
/* What is being edited, which the variable gets only on Enter. */
static uint8_t lcd_draft_kind;
static int32_t lcd_draft;
static uint8_t lcd_entered[LCDSIM_MOST_ENTERED + 1u];
static uint8_t lcd_caret;
/* The backlight, as the hardware has it. */
static uint8_t lcd_is_dark;

static LCDSIM_MERGED uint8_t lcd_byte(lcd_offset at) {
    return LCDSIM_READ(lcd_table + at);
}

static LCDSIM_APART uint16_t lcd_word(lcd_offset at) {
    return LCDSIM_READ_WORD(lcd_table + at);
}

static LCDSIM_APART int32_t lcd_long(lcd_offset at) {
    return (int32_t)LCDSIM_READ_LONG(lcd_table + at);
}

/* 0 points at an empty list. */
static lcd_offset lcd_pointer(lcd_offset at) {
    return LCDSIM_POINTER_BYTES == 2 ? lcd_word(at) : (lcd_offset)lcd_long(at);
}

/* The string in the present language. */
static lcd_offset lcd_phrase(lcd_offset at) {
    return lcd_pointer(LCDSIM_LANGUAGES > 1 ? at + lcd_present_language * LCDSIM_POINTER_BYTES : at);
}

/* What a member of the present screen points at. */
static LCDSIM_APART lcd_offset lcd_part(uint8_t member) {
    return lcd_pointer(lcd_record + member);
}

/* 0 if one page serves all languages. */
static lcd_offset lcd_turns_record(void) {
    return LCDSIM_HAS_PAGES ? lcd_pointer(LCDSIM_TURNS + lcd_here.screen * LCDSIM_POINTER_BYTES) : 0u;
}

/* A frame that is half drawn is given up. */
static void lcd_note_move(void) {
    lcd_is_stale = 1;
    if (LCDSIM_DRAWS_IN_PIECES && lcd_due == LCDSIM_DUE_DRAWING) lcd_progress = 0;
}

/* After a change of screen, page or language. */
static void lcd_find_record(void) {
    const lcd_offset turns = lcd_turns_record();
    lcd_offset at = LCDSIM_SCREENS + lcd_here.screen * LCDSIM_POINTER_BYTES;
    if (turns) {
        const lcd_offset pages = lcd_phrase(turns + LCDSIM_TURNS_PAGES);
        /* After a change of language there may be fewer pages. */
        at = pages + 1u + (lcd_page < lcd_byte(pages) ? lcd_page : 0u) * LCDSIM_POINTER_BYTES;
    }
    lcd_record = lcd_pointer(at);
    lcd_note_move();
}

static lcd_offset lcd_menu_record(void) {
    return LCDSIM_HAS_MENUS ? lcd_part(LCDSIM_SCREEN_MENU) : 0u;
}

static lcd_offset lcd_item_record(lcd_offset menu, uint8_t index) {
    return menu + LCDSIM_MENU_BYTES + index * LCDSIM_ITEM_BYTES;
}

static LCDSIM_APART lcd_offset lcd_variable_record(uint16_t index) {
    return LCDSIM_VARIABLES + (lcd_offset)index * LCDSIM_VARIABLE_BYTES;
}

static LCDSIM_APART lcd_offset lcd_glyph_record(lcd_symbol symbol) {
    return LCDSIM_GLYPHS + (lcd_offset)(symbol - LCDSIM_FIRST_GLYPH) * (LCDSIM_GLYPH_BYTES + LCDSIM_GLYPH_ROWS);
}

static uint8_t lcd_kind(lcd_offset variable) {
    return lcd_byte(variable + LCDSIM_VARIABLE_KIND);
}

/* These two keep a bit for each cell or item. */
static uint8_t lcd_is_marked(const uint8_t *marks, uint8_t index) {
    return (marks[index >> 3] >> (index & 7u)) & 1u;
}

static LCDSIM_APART void lcd_mark(uint8_t *marks, uint8_t index, uint8_t is_marked) {
    const uint8_t bit = (uint8_t)(1u << (index & 7u));
    marks += index >> 3;
    *marks = (uint8_t)(is_marked ? *marks | bit : *marks & ~bit);
}
