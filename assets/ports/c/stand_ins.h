/* What an export generates, so that the files of this folder can be compiled and linted by themselves. */
#pragma once
#include <stddef.h>
#include <stdint.h>

enum { LCD_KEY_UP, LCD_KEY_DOWN, LCD_KEY_LEFT, LCD_KEY_RIGHT, LCD_KEY_ENTER, LCD_KEY_BACK };
enum { LCD_NOTICE_ACTION, LCD_NOTICE_CHANGED };
typedef void (*lcd_listener)(uint8_t notice, uint16_t index);

#define LCDSIM_POINTER_BYTES 2u
#define LCDSIM_MEMORY_BYTES 64u
#define LCDSIM_COLUMNS 20u
#define LCDSIM_CELLS 80u
#define LCDSIM_SLOTS 8u
#define LCDSIM_GLYPH_ROWS 8u
#define LCDSIM_LANGUAGES 2u
#define LCDSIM_BYTE_MICROS 67u
#define LCDSIM_HAS_EFFECTS 1
#define LCDSIM_HAS_MENUS 1
#define LCDSIM_HAS_TEXT 1
#define LCDSIM_HAS_CHOICES 1
#define LCDSIM_HAS_TIMES 1
#define LCDSIM_HAS_BARS 1
#define LCDSIM_HAS_BIG_DIGITS 1
#define LCDSIM_HAS_MARQUEES 1
#define LCDSIM_HAS_ALARMS 1
#define LCDSIM_HAS_TIME_OUTS 1
#define LCDSIM_HAS_GLYPHS 1
#define LCDSIM_HAS_PAGES 1
#define LCDSIM_HAS_UNITS 1
#define LCDSIM_HAS_CLOCKS 1
#define LCDSIM_HAS_INSET_MENUS 1
#define LCDSIM_PORT_REGISTER 9u
#define LCDSIM_PORT_BYTES 1u
#define LCDSIM_PORT_IDLE 128u
#define LCDSIM_PORT_RS 2u
#define LCDSIM_PORT_E 4u
#define LCDSIM_PORT_E2 1u
#define LCDSIM_PORT_D4 8u
#define LCDSIM_PORT_D5 16u
#define LCDSIM_PORT_D6 32u
#define LCDSIM_PORT_D7 64u
#define LCDSIM_READ(address) (*(address))

extern const uint8_t lcd_table[];

void lcd_delay_us(uint32_t micros);
void lcd_strobe(uint8_t rs, uint8_t bits);
void lcd_transfer(const uint8_t *bytes, uint8_t count);
