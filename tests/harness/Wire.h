// A stand-in for Arduino's Wire that prints its traffic. Nothing is sent before begin().
#pragma once
#include "Arduino.h"

static struct {
    bool has_begun;
    void begin() { has_begun = true; }
    void setClock(uint32_t) {}
    void beginTransmission(uint8_t address) { printf("%s %02X", has_begun ? "i2c" : "#", address); }
    void write(const uint8_t *bytes, size_t count) {
        while (count--) printf(" %02X", *bytes++);
    }
    uint8_t endTransmission() {
        printf("\n");
        return 0;
    }
} Wire;
