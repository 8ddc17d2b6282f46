/* Calls two libraries. This file is both C and C++. */
#include <stdio.h>

#include "modular.h"
#include "tally.h"

int main(void) {
    const char *const words[] = {"to", "be", "or", "not", "to"};

    printf("2^10 mod 1000 = %d\n", (int)modular_powMod(2, 10, 1000));
    if (modular_powMod(2, 5, 0) == 0 && modular_last_error() != NULL) {
        puts(modular_last_error());
    }
    printf("97 seems %s\n", modular_seemsPrime(97) ? "prime" : "composite");

    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        tally_add(words[i]);
    }
    tally_show();
    printf("commonest: %s\n", tally_commonest());

    tally_shut_down(); /* it forgets the words */
    if (tally_commonest() == NULL) {
        puts(tally_last_error());
    }

    modular_shut_down();
    tally_shut_down();
    return 0;
}
