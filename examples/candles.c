/* Translated from candles.spl. Edit that file, not this one. */
#define BC_SOURCE "candles.spl"
#define BC_VERSION 2
#include "bobcat_rows.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Sums up a stream of trades, minute by minute, as a price chart does.

   In:  the time in seconds, the price in cents, and the number of shares.
   Out: the minute; its first, highest, lowest and last price; the shares
        traded; and 1 if it closed above the minute before it, or else 0.

   A minute is reported when the first trade of a later one arrives. */

static void Gather(int32_t minute, int32_t price, int32_t shares);
static void MarkRises(int32_t minute, int32_t open, int32_t high, int32_t low, int32_t close,
                      int32_t volume);

static void ToMinutes(int32_t second, int32_t price, int32_t shares) {
    Gather(bc_div_down(second, 60), price, shares);
}

static void Gather(int32_t minute, int32_t price, int32_t shares) {
    static bool started = false;
    static int32_t current = 0;
    static int32_t open = 0;
    static int32_t high = 0;
    static int32_t low = 0;
    static int32_t close = 0;
    static int32_t volume = 0;
    if (started && minute != current) {
        MarkRises(current, open, high, low, close, volume);
        started = false;
    }
    if (!started) {
        started = true;
        current = minute;
        open = price;
        high = price;
        low = price;
        volume = 0;
    } else if (price > high) {
        high = price;
    } else if (price < low) {
        low = price;
    }
    close = price;
    volume = bc_in_range(volume + shares, "39:21");
}

/* The first minute has none before it, so it is measured from its own start. */
static void MarkRises(int32_t minute, int32_t open, int32_t high, int32_t low, int32_t close,
                      int32_t volume) {
    static bool first = true;
    static int32_t previous = 0;
    if (first) {
        previous = open;
        first = false;
    }
    BC_WRITE_ROW(minute, open, high, low, close, volume, close > previous);
    previous = close;
}

static void program(void) {
    while (bc_next_row("51:1")) {
        const int32_t second = bc_int_column("second", "10:2");
        const int32_t price = bc_int_column("price", "10:16");
        const int32_t shares = bc_int_column("shares", "10:29");
        ToMinutes(second, price, shares);
    }
}

int main(void) {
    return bc_run(program);
}
