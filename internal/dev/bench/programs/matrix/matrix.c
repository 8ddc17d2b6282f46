#include <stdio.h>
#include <stdlib.h>

static int **filled(int n, int step) {
    int **m = malloc(n * sizeof *m);
    for (int i = 0; i < n; i++) {
        m[i] = malloc(n * sizeof *m[i]);
        for (int j = 0; j < n; j++) m[i][j] = (i + 2 * j) * step % 100;
    }
    return m;
}

static void free_matrix(int **m, int n) {
    for (int i = 0; i < n; i++) free(m[i]);
    free(m);
}

int main(void) {
    int n, checksum = 0;
    if (scanf("%d", &n) != 1) return 1;
    int **a = filled(n, 3), **b = filled(n, 7), **product = filled(n, 0);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            int sum = 0;
            for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
            product[i][j] = sum;
        }
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) checksum = (checksum * 31 + product[i][j]) % 1000003;
    }
    printf("%d\n", checksum);
    free_matrix(a, n);
    free_matrix(b, n);
    free_matrix(product, n);
    return 0;
}
