#include <stdio.h>
#include <stdlib.h>

static int n, count, *columns, *rising, *falling;

static void place(int row) {
    if (row == n) {
        count++;
        return;
    }
    for (int c = 0; c < n; c++) {
        if (!columns[c] && !rising[row + c] && !falling[row + n - c]) {
            columns[c] = rising[row + c] = falling[row + n - c] = 1;
            place(row + 1);
            columns[c] = rising[row + c] = falling[row + n - c] = 0;
        }
    }
}

int main(void) {
    if (scanf("%d", &n) != 1) return 1;
    columns = calloc(n, sizeof *columns);
    rising = calloc(2 * n, sizeof *rising);
    falling = calloc(2 * n, sizeof *falling);
    place(0);
    printf("%d\n", count);
    free(columns);
    free(rising);
    free(falling);
    return 0;
}
