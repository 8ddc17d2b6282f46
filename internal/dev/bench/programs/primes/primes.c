#include <stdio.h>

static int is_prime(int n) {
    int d = 2;
    while (d * d <= n && n % d != 0) d++;
    return d * d > n;
}

int main(void) {
    int limit, count = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int n = 2; n <= limit; n++) {
        if (is_prime(n)) count++;
    }
    printf("%d\n", count);
    return 0;
}
