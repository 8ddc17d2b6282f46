/* Translated from thermostat.spl. Edit that file, not this one. */
#define BC_SOURCE "thermostat.spl"
#define BC_VERSION 2
#include "bobcat_rows.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Turns a noisy temperature sensor into commands for a heater.

   In:  the minute, and the temperature in tenths of a degree.
   Out: a row each time the heater switches: the minute, the smoothed
        temperature, and 1 for on or 0 for off. */

static void Smooth(int32_t minute, int32_t reading);
static void Switch(int32_t minute, int32_t temperature);

/* A loose wire gives readings that no room could have. */
static void DropGlitches(int32_t minute, int32_t reading) {
    const int32_t lowest = -200;
    const int32_t highest = 600;
    if (reading >= lowest && reading <= highest) {
        Smooth(minute, reading);
    }
}

/* The mean of the last three readings, once there are three. */
static void Smooth(int32_t minute, int32_t reading) {
    static int32_t older = 0;
    static int32_t old = 0;
    static int32_t seen = 0;
    if (seen < 2) {
        seen++;
    } else {
        Switch(minute, bc_div_down(older + old + reading, 3));
    }
    older = old;
    old = reading;
}

/* The gap between the two thresholds keeps the heater from chattering. */
static void Switch(int32_t minute, int32_t temperature) {
    const int32_t tooCold = 190;
    const int32_t warmEnough = 210;
    static bool heating = false;
    if ((!heating && temperature < tooCold) || (heating && temperature > warmEnough)) {
        heating = !heating;
        BC_WRITE_ROW(minute, temperature, heating);
    }
}

static void program(void) {
    while (bc_next_row("33:1")) {
        const int32_t minute = bc_int_column("minute", "9:2");
        const int32_t reading = bc_int_column("reading", "9:16");
        DropGlitches(minute, reading);
    }
}

int main(void) {
    return bc_run(program);
}
