/* Prints n! in full, in limbs of four digits; input: n, below 100000. */
#include <stdio.h>
#include <stdlib.h>

static void factorial(int n)
{
    int *digit = calloc(2 * n + 2, sizeof *digit), used = 1;
    digit[0] = 1;
    for (int k = 2; k <= n; k++) {
        int carry = 0;
        for (int i = 0; i < used; i++) {
            int t = digit[i] * k + carry;
            carry = t / 10000;
            digit[i] = t % 10000;
        }
        for (; carry > 0; carry /= 10000)
            digit[used++] = carry % 10000;
    }
    printf("%d", digit[used - 1]);
    for (int i = used - 2; i >= 0; i--)
        printf("%04d", digit[i]);
    putchar('\n');
    free(digit);
}

int main(void)
{
    int n;
    scanf("%d", &n);
    factorial(n);
    return 0;
}
