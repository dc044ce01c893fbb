/* Runs a binary on simavr, and prints the state after each instruction. Arguments: chip, file and count. */
#include <simavr/sim_avr.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    static uint8_t flash[1 << 15];
    avr_t *avr = argc == 4 ? avr_make_mcu_by_name(argv[1]) : NULL;
    FILE *file = avr ? fopen(argv[2], "rb") : NULL;
    if (!file) return 2;
    avr_init(avr);
    avr_loadcode(avr, flash, (uint32_t)fread(flash, 1, sizeof flash, file), 0);
    for (int count = atoi(argv[3]); count > 0; count--) {
        avr_run(avr);
        unsigned status = 0;
        for (int bit = 0; bit < 8; bit++) status |= (unsigned)(avr->sreg[bit] != 0) << bit;
        printf("= %llu %X %X %02X", (unsigned long long)avr->cycle, avr->pc, avr->data[R_SPL] | avr->data[R_SPH] << 8, status);
        for (int index = 0; index < 32; index++) printf(" %02X", avr->data[index]);
        printf("\n");
    }
    return 0;
}
