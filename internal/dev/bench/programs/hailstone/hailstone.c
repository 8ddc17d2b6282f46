/* Follows the 3n + 1 rule from a long random number down to 1.
   Input: limbs of eight digits, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define BASE 100000000

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

/* Numbers have their lowest limb first. Both steps return the new length. */
static int32_t halve(int32_t *n, int32_t length) {
    int32_t remainder = 0;
    for (int32_t i = length - 1; i >= 0; i--) {
        int32_t value = remainder * BASE + n[i];
        n[i] = value / 2;
        remainder = value % 2;
    }
    return n[length - 1] == 0 ? length - 1 : length;
}

static int32_t triple_and_add_one(int32_t *n, int32_t length) {
    int32_t carry = 1;
    for (int32_t i = 0; i < length; i++) {
        int32_t value = 3 * n[i] + carry;
        n[i] = value % BASE;
        carry = value / BASE;
    }
    if (carry > 0)
        n[length++] = carry;
    return length;
}

int main(void) {
    int32_t length, halvings = 0, triplings = 0;
    scanf("%d %d", &length, &seed);
    int32_t *n = calloc(2 * length + 4, sizeof *n);
    int32_t longest = length;
    for (int32_t i = 0; i < length; i++)
        n[i] = 1 + random_below(BASE - 1);
    while (length > 1 || n[0] > 1) {
        if (n[0] % 2 == 0) {
            length = halve(n, length);
            halvings++;
        } else {
            length = triple_and_add_one(n, length);
            triplings++;
            if (length > longest)
                longest = length;
        }
    }
    printf("halvings %d\ntriplings %d\nmost limbs %d\n", halvings, triplings, longest);
    return 0;
}
