#include <stdio.h>

static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
}

int main(void) {
    int limit, count = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int a = 1; a <= limit; a++) {
        for (int b = 1; b <= limit; b++) {
            if (gcd(a, b) == 1) count++;
        }
    }
    printf("%d\n", count);
    return 0;
}
