/* Multiplies random square matrices and prints a checksum of each product; input: the side and the number of products. */
#include <stdio.h>
#include <stdlib.h>

static int seed = 1;

static int random_below(int n)
{
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % n;
}

typedef struct { int height, width, **at; } Matrix;

static Matrix zero(int height, int width)
{
    Matrix m = {height, width, malloc(height * sizeof(int *))};
    for (int i = 0; i < height; i++)
        m.at[i] = calloc(width, sizeof(int));
    return m;
}

static void release(Matrix m)
{
    for (int i = 0; i < m.height; i++)
        free(m.at[i]);
    free(m.at);
}

static Matrix random_matrix(int n)
{
    Matrix m = zero(n, n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            m.at[i][j] = random_below(100);
    return m;
}

static Matrix multiply(Matrix a, Matrix b)
{
    Matrix c = zero(a.height, b.width);
    for (int i = 0; i < a.height; i++)
        for (int j = 0; j < b.width; j++) {
            int sum = 0;
            for (int k = 0; k < a.width; k++)
                sum += a.at[i][k] * b.at[k][j];
            c.at[i][j] = sum;
        }
    return c;
}

static int checksum(Matrix m)
{
    int h = 0;
    for (int i = 0; i < m.height; i++)
        for (int j = 0; j < m.width; j++)
            h = (h * 31 + m.at[i][j]) % 1000003;
    return h;
}

int main(void)
{
    int n, times;
    scanf("%d %d", &n, &times);
    for (int t = 0; t < times; t++) {
        Matrix a = random_matrix(n);
        Matrix b = random_matrix(n);
        Matrix c = multiply(a, b);
        printf("%d\n", checksum(c));
        release(a);
        release(b);
        release(c);
    }
    return 0;
}
