#include <stdio.h>
#include <stdlib.h>

static int count_primes(int limit) {
    int *composite = calloc(limit + 1, sizeof *composite);
    int count = 0;
    for (int n = 2; n <= limit; n++) {
        if (!composite[n]) {
            count++;
            for (int multiple = 2 * n; multiple <= limit; multiple += n) composite[multiple] = 1;
        }
    }
    free(composite);
    return count;
}

int main(void) {
    int limit;
    if (scanf("%d", &limit) != 1) return 1;
    for (int round = 0; round < 10; round++) printf("%d\n", count_primes(limit + round));
    return 0;
}
