#include "stand_ins.h"
/* The table's records, and the state. Every type comes before the first function, as a sketch needs. */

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
    /* The selected item of its menu, and the first that is on the glass. */
    uint8_t item;
    uint8_t top;
} lcd_position;

/* Inlined into one another, the functions with arrays make a stack frame that an AVR reaches only with longer code. */
#ifdef __AVR__
#define LCDSIM_APART __attribute__((noinline))
#else
#define LCDSIM_APART
#endif

#define LCDSIM_FIRST_GLYPH 0x100u
#define LCDSIM_END 0xFFFFu
#define LCDSIM_NO_VARIABLE 0xFFFFu
#define LCDSIM_PHRASE_BYTES (LCDSIM_POINTER_BYTES * LCDSIM_LANGUAGES)

/* Where each member of a record starts. */
#define LCDSIM_HEAD_CGRAM_COMMAND 5u
#define LCDSIM_HEAD_SCREEN_COUNT 7u
#define LCDSIM_HEAD_ALARM_COUNT 8u
#define LCDSIM_HEAD_VARIABLE_COUNT 9u
#define LCDSIM_HEAD_SCREENS 11u
#define LCDSIM_HEAD_VARIABLES (11u + LCDSIM_POINTER_BYTES)
#define LCDSIM_HEAD_GLYPHS (11u + 2u * LCDSIM_POINTER_BYTES)
#define LCDSIM_HEAD_ALARMS (11u + 3u * LCDSIM_POINTER_BYTES)
#define LCDSIM_HEAD_TURNS (11u + 4u * LCDSIM_POINTER_BYTES)

#define LCDSIM_TURNS_PAGES 4u

#define LCDSIM_SCREEN_MODE 0u
#define LCDSIM_SCREEN_CURSOR_STYLE LCDSIM_POINTER_BYTES
#define LCDSIM_SCREEN_CURSOR_COMMAND (2u * LCDSIM_POINTER_BYTES)
#define LCDSIM_SCREEN_RUNS (2u * LCDSIM_POINTER_BYTES + 1u)
#define LCDSIM_SCREEN_CHARACTERS (3u * LCDSIM_POINTER_BYTES + 1u)
#define LCDSIM_SCREEN_STEP_MS (4u * LCDSIM_POINTER_BYTES + 1u)
#define LCDSIM_SCREEN_TIME_OUT (4u * LCDSIM_POINTER_BYTES + 3u)
#define LCDSIM_SCREEN_KEYS (5u * LCDSIM_POINTER_BYTES + 3u)
#define LCDSIM_SCREEN_MENU (6u * LCDSIM_POINTER_BYTES + 3u)
#define LCDSIM_SCREEN_LINES (7u * LCDSIM_POINTER_BYTES + 3u)

#define LCDSIM_VARIABLE_START 1u
#define LCDSIM_VARIABLE_SIZE 4u
#define LCDSIM_VARIABLE_MIN 5u
#define LCDSIM_VARIABLE_MAX 9u
#define LCDSIM_VARIABLE_STEP 13u
#define LCDSIM_VARIABLE_INITIAL 17u
#define LCDSIM_VARIABLE_BYTES 21u

#define LCDSIM_FIELD_VARIABLE 1u
#define LCDSIM_FIELD_CELL 3u
#define LCDSIM_FIELD_WIDTH 4u
#define LCDSIM_FIELD_ALIGN 5u
#define LCDSIM_FIELD_ZEROS 6u
#define LCDSIM_FIELD_DETAIL 7u
#define LCDSIM_FIELD_BYTES (7u + LCDSIM_POINTER_BYTES)

#define LCDSIM_MENU_VISIBLE 1u
#define LCDSIM_MENU_ROWS_EACH 2u
#define LCDSIM_MENU_COUNT 3u
#define LCDSIM_MENU_MARKS 4u
#define LCDSIM_MENU_ITEMS (4u + LCDSIM_POINTER_BYTES)

#define LCDSIM_ITEM_EFFECTS LCDSIM_PHRASE_BYTES
#define LCDSIM_ITEM_VARIABLE (LCDSIM_ITEM_EFFECTS + LCDSIM_POINTER_BYTES)
#define LCDSIM_ITEM_DETAIL (LCDSIM_ITEM_VARIABLE + 2u)
#define LCDSIM_ITEM_BYTES (LCDSIM_ITEM_DETAIL + LCDSIM_POINTER_BYTES)

#define LCDSIM_ALARM_VARIABLE 1u
#define LCDSIM_ALARM_LOWEST 3u
#define LCDSIM_ALARM_HIGHEST 7u
#define LCDSIM_ALARM_EFFECTS 11u
#define LCDSIM_ALARM_BYTES (11u + LCDSIM_POINTER_BYTES)

#define LCDSIM_GLYPH_STAND_IN 1u
#define LCDSIM_GLYPH_FRAMES 2u
#define LCDSIM_GLYPH_DOTS 3u

enum { LCDSIM_NUMBER, LCDSIM_CHOICE, LCDSIM_TIME, LCDSIM_TEXT };
enum { LCDSIM_VALUE, LCDSIM_BAR, LCDSIM_BIG_DIGITS, LCDSIM_MARQUEE };
enum { LCDSIM_MINUTES_SECONDS, LCDSIM_HOURS_MINUTES_SECONDS, LCDSIM_HOURS_MINUTES };
enum { LCDSIM_UNSET, LCDSIM_UTF8, LCDSIM_CODES };

static lcd_position lcd_here;
static uint8_t lcd_present_language;
/* Of a screen whose rows take turns. */
static uint8_t lcd_page;
/* The value being edited, which the variable gets only on Enter. */
static int32_t lcd_draft;
static uint8_t lcd_has_draft;

static uint8_t lcd_byte(lcd_offset at) {
    return LCDSIM_READ(lcd_table + at);
}

static uint16_t lcd_word(lcd_offset at) {
    return (uint16_t)(lcd_byte(at) | ((unsigned)lcd_byte(at + 1u) << 8));
}

static int32_t lcd_long(lcd_offset at) {
    return (int32_t)(lcd_word(at) | ((uint32_t)lcd_word(at + 2u) << 16));
}

/* 0 points at an empty list. */
static lcd_offset lcd_pointer(lcd_offset at) {
    return LCDSIM_POINTER_BYTES == 2 ? lcd_word(at) : (lcd_offset)lcd_long(at);
}

/* The string in the present language. */
static lcd_offset lcd_phrase(lcd_offset at) {
    return lcd_pointer(LCDSIM_LANGUAGES > 1 ? at + lcd_present_language * LCDSIM_POINTER_BYTES : at);
}

/* The present screen's time for each page, and its pages in each language. 0 if one page serves all. */
static lcd_offset lcd_turns_record(void) {
    return LCDSIM_HAS_PAGES ? lcd_pointer(lcd_pointer(LCDSIM_HEAD_TURNS) + lcd_here.screen * LCDSIM_POINTER_BYTES) : 0u;
}

/* Where the present page of the present screen has a member. */
static lcd_offset lcd_member(unsigned member) {
    const lcd_offset turns = lcd_turns_record();
    if (turns) {
        const lcd_offset pages = lcd_phrase(turns + LCDSIM_TURNS_PAGES);
        /* After a change of language there may be fewer pages. */
        const unsigned page = lcd_page < lcd_byte(pages) ? lcd_page : 0u;
        return lcd_pointer(pages + 1u + page * LCDSIM_POINTER_BYTES) + member;
    }
    return lcd_pointer(lcd_pointer(LCDSIM_HEAD_SCREENS) + lcd_here.screen * LCDSIM_POINTER_BYTES) + member;
}

/* What that member points at. */
static lcd_offset lcd_part(unsigned member) {
    return lcd_pointer(lcd_member(member));
}

static lcd_offset lcd_menu_record(void) {
    return LCDSIM_HAS_MENUS ? lcd_part(LCDSIM_SCREEN_MENU) : 0u;
}

static lcd_offset lcd_item_record(lcd_offset menu, unsigned index) {
    return menu + LCDSIM_MENU_ITEMS + index * LCDSIM_ITEM_BYTES;
}

static lcd_offset lcd_variable_record(uint16_t index) {
    return lcd_pointer(LCDSIM_HEAD_VARIABLES) + (lcd_offset)index * LCDSIM_VARIABLE_BYTES;
}

static lcd_offset lcd_glyph_record(lcd_symbol symbol) {
    const lcd_offset index = symbol - LCDSIM_FIRST_GLYPH;
    return lcd_pointer(LCDSIM_HEAD_GLYPHS) + index * (LCDSIM_GLYPH_DOTS + LCDSIM_GLYPH_ROWS);
}

static uint8_t lcd_kind(lcd_offset variable) {
    return lcd_byte(variable) & 3u;
}
