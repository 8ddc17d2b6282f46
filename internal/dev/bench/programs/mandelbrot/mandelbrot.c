#include <stdio.h>

static int escape_time(int cx, int cy) {
    int x = 0, y = 0, time = 0;
    while (time < 200 && x * x + y * y <= 4 * 4096 * 4096) {
        int next = (x * x - y * y) / 4096 + cx;
        y = x * y / 2048 + cy;
        x = next;
        time++;
    }
    return time;
}

int main(void) {
    int side, total = 0;
    if (scanf("%d", &side) != 1) return 1;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            total += escape_time(column * 12288 / side - 8192, row * 8192 / side - 4096);
        }
    }
    printf("%d\n", total);
    return 0;
}
