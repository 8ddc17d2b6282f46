#include <stdio.h>

int main(void) {
    int row = 0, x, y;
    while (scanf("%d %d", &x, &y) == 2) {
        row++;
        if (x * x + y * y > 150000000) printf("%d %d %d\n", row, x, y);
    }
    return 0;
}
