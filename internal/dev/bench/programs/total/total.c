#include <limits.h>
#include <stdio.h>

int main(void) {
    int sum = 0, largest = INT_MIN, n;
    while (scanf("%d", &n) == 1) {
        sum += n;
        if (n > largest) largest = n;
    }
    printf("%d %d\n", sum, largest);
    return 0;
}
