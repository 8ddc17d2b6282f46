#include <stdio.h>

int main(void) {
    int older = 0, old = 0, previous = 0, a, b;
    while (scanf("%d %d", &a, &b) == 2) {
        int distance = a > b ? a - b : b - a;
        int average = (older + old + distance) / 3;
        printf("%d %d\n", average, average > previous);
        older = old;
        old = distance;
        previous = average;
    }
    return 0;
}
