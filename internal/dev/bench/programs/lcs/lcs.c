/* Longest common subsequence of random DNA strands; input: the two lengths and the number of pairs. */
#include <stdio.h>
#include <stdlib.h>

static int seed = 1;

static int random_below(int n)
{
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % n;
}

static int max(int a, int b) { return a > b ? a : b; }

static int *strand(int n)
{
    int *s = malloc(n * sizeof *s);
    for (int i = 0; i < n; i++)
        s[i] = random_below(4);
    return s;
}

static int lcs(const int *a, int n, const int *b, int m)
{
    int **t = malloc((n + 1) * sizeof *t);
    for (int i = 0; i <= n; i++)
        t[i] = calloc(m + 1, sizeof **t);
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= m; j++)
            if (a[i - 1] == b[j - 1])
                t[i][j] = t[i - 1][j - 1] + 1;
            else
                t[i][j] = max(t[i - 1][j], t[i][j - 1]);
    int length = t[n][m];
    for (int i = 0; i <= n; i++)
        free(t[i]);
    free(t);
    return length;
}

int main(void)
{
    int n, m, pairs;
    scanf("%d %d %d", &n, &m, &pairs);
    for (int p = 0; p < pairs; p++) {
        int *a = strand(n);
        int *b = strand(m);
        printf("%d\n", lcs(a, n, b, m));
        free(a);
        free(b);
    }
    return 0;
}
