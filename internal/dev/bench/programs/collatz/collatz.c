#include <stdio.h>

static int steps(int n) {
    int count = 0;
    while (n != 1) {
        if (n % 2 == 0) n = n / 2;
        else n = 3 * n + 1;
        count++;
    }
    return count;
}

int main(void) {
    int chains, total = 0;
    if (scanf("%d", &chains) != 1) return 1;
    for (int i = 1; i <= chains; i++) total += steps(i % 100000 + 1);
    printf("%d\n", total);
    return 0;
}
