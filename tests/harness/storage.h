/* Storage for an export, kept in the file `storage`. The power can be cut during a write. */
#include <setjmp.h>
#include <string.h>

static uint8_t storage[512];
static unsigned write_count;
/* The write with this number leaves `debris`, and jumps to `power_cut`. */
static unsigned fatal_write;
static uint8_t debris;
static jmp_buf power_cut;

static uint8_t read_storage(uint16_t address) {
    return storage[address];
}

static void write_storage(uint16_t address, uint8_t byte) {
    storage[address] = ++write_count == fatal_write ? debris : byte;
    if (write_count == fatal_write) longjmp(power_cut, 1);
}

void power_on(void) {
    lcd_init();
    lcd_use_storage(read_storage, write_storage, sizeof storage);
}

void load_storage(void) {
    FILE *file = fopen("storage", "rb");
    if (!file || !fread(storage, 1, sizeof storage, file)) memset(storage, 0xFF, sizeof storage);
}

void keep_storage(void) {
    fwrite(storage, 1, sizeof storage, fopen("storage", "wb"));
}
