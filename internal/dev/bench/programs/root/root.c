/* Digits of a square root, by Jarvis's method of repeated subtraction.
   Input: a number from 1 to 99, digits. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define BASE 10000

typedef struct {
    int32_t *limb; /* lowest first */
    int32_t length;
} Number;

static Number make_number(int32_t capacity, int32_t value) {
    Number x = {calloc(capacity, sizeof(int32_t)), 1};
    x.limb[0] = value;
    return x;
}

static int at_least(const Number *a, const Number *b) {
    if (a->length != b->length)
        return a->length > b->length;
    int32_t i = a->length - 1;
    while (i > 0 && a->limb[i] == b->limb[i])
        i--;
    return a->limb[i] >= b->limb[i];
}

/* Takes b from a, which is at least as large. */
static void subtract(Number *a, const Number *b) {
    int32_t borrow = 0;
    for (int32_t i = 0; i < a->length; i++) {
        int32_t difference = a->limb[i] - b->limb[i] - borrow;
        if (difference < 0) {
            a->limb[i] = difference + BASE;
            borrow = 1;
        } else {
            a->limb[i] = difference;
            borrow = 0;
        }
    }
    while (a->length > 1 && a->limb[a->length - 1] == 0)
        a->length--;
}

static void multiply(Number *a, int32_t factor) {
    int32_t carry = 0;
    for (int32_t i = 0; i < a->length; i++) {
        int32_t product = a->limb[i] * factor + carry;
        a->limb[i] = product % BASE;
        carry = product / BASE;
    }
    if (carry > 0)
        a->limb[a->length++] = carry;
}

static void add_small(Number *a, int32_t amount) {
    int32_t i;
    for (i = 0; amount > 0; i++) {
        amount += a->limb[i];
        a->limb[i] = amount % BASE;
        amount /= BASE;
    }
    if (i > a->length)
        a->length = i;
}

int main(void) {
    int32_t n, digits, sum = 0;
    scanf("%d %d", &n, &digits);
    Number rest = make_number(digits / 4 + 4, 5 * n);
    Number step = make_number(digits / 4 + 4, 5);
    for (int32_t place = 1; place <= digits; place++) {
        int32_t digit = 0;
        while (at_least(&rest, &step)) {
            subtract(&rest, &step);
            add_small(&step, 10);
            digit++;
        }
        multiply(&rest, 100);
        /* Puts a zero before the final 5 of step. */
        step.limb[0] -= 5;
        multiply(&step, 10);
        add_small(&step, 5);
        sum += digit;
        if (place <= 20 || place > digits - 20)
            printf("%d", digit);
        if (place == 1)
            printf(".");
        else if (place == 20)
            printf("...");
    }
    printf("\ndigit sum %d\n", sum);
    return 0;
}
