#include <stdio.h>
#include <stdlib.h>

static void sort(int *a, int low, int high) {
    if (low >= high) return;
    int pivot = a[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot) i++;
        while (a[j] > pivot) j--;
        if (i <= j) {
            int held = a[i];
            a[i++] = a[j];
            a[j--] = held;
        }
    }
    sort(a, low, j);
    sort(a, i, high);
}

int main(void) {
    int n, seed = 1, checksum = 0;
    if (scanf("%d", &n) != 1) return 1;
    int *a = malloc(n * sizeof *a);
    for (int i = 0; i < n; i++) a[i] = seed = (seed * 1021 + 7) % 2000003;
    sort(a, 0, n - 1);
    for (int i = 0; i < n; i++) checksum = (checksum * 31 + a[i]) % 1000003;
    printf("%d\n", checksum);
    free(a);
    return 0;
}
