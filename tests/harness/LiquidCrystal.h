// A stand-in for Arduino's LiquidCrystal, with the members that an export uses. It prints instructions, not pins.
#pragma once
#include "Arduino.h"

struct LiquidCrystal {
    template <typename... Pins>
    LiquidCrystal(Pins...) {}
    void begin(uint8_t, uint8_t lines) {
        printf("wait 60ms\ncmd 30\nwait 7ms\ncmd 30\nwait 1ms\ncmd 30\nwait 1ms\n");
        printf("cmd %s\nwait 1ms\ncmd 0C\nwait 1ms\ncmd 01\nwait 3ms\ncmd 06\nwait 1ms\n", lines > 1 ? "38" : "30");
    }
    void command(uint8_t byte) { printf("cmd %02X\n", byte); }
    void write(uint8_t byte) { printf("data %02X\n", byte); }
};
