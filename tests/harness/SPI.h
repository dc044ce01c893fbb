// A stand-in for Arduino's SPI that prints its traffic. Nothing is sent before begin(), or unless CS is low.
#pragma once
#include "Arduino.h"

enum { MSBFIRST = 1, SPI_MODE3 = 0x0C };

struct SPISettings {
    SPISettings(uint32_t, uint8_t, uint8_t) {}
};

static struct {
    bool has_begun;
    uint8_t bytes[3];
    uint8_t count;
    void begin() { has_begun = true; }
    void beginTransaction(SPISettings) { count = 0; }
    void transfer(uint8_t byte) {
        if (has_begun && modes[10] == OUTPUT && levels[10] == LOW && count < 3) bytes[count++] = byte;
    }
    void endTransaction() {
        if (count == 0) return;
        printf("spi");
        for (uint8_t index = 0; index < count; index++) printf(" %02X", bytes[index]);
        printf("\n");
    }
} SPI;
