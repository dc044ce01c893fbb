// Runs the statements of calls.txt on an exported sketch, against the stand-ins for Arduino's headers.
#include "screens.ino"

void print_notice(uint8_t notice, uint16_t index) {
    printf("notice %u %u\n", notice, index);
}

void run_for(unsigned duration) {
    for (; duration > 0; duration--) {
        clock_millis++;
        loop();
    }
}

// The contact chatters before it settles.
void bounce_to(uint8_t pin, bool is_closed) {
    for (int count = 0; count < 5; count++) {
        is_grounded[pin] = is_closed == (count % 2 == 0);
        run_for(1);
    }
}

void press(uint8_t pin, unsigned duration) {
    bounce_to(pin, true);
    run_for(duration);
    bounce_to(pin, false);
    run_for(60);
}

void turn(uint8_t leading, uint8_t trailing) {
    bounce_to(leading, true);
    bounce_to(trailing, true);
    bounce_to(leading, false);
    bounce_to(trailing, false);
}

void press_shield(int level, unsigned duration) {
    analogue_level = level;
    run_for(duration);
    analogue_level = 1023;
    run_for(60);
}

int main() {
    setup();
#include "calls.txt"
}
