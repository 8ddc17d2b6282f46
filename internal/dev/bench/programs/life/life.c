/* Conway's Life on a random board with a dead border; input: width, height and generations. */
#include <stdio.h>
#include <stdlib.h>

static int seed = 1;

static int random_below(int n)
{
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % n;
}

typedef struct { int w, h, *cell; } Board;

static Board *new_board(int w, int h)
{
    Board *b = malloc(sizeof *b);
    b->w = w;
    b->h = h;
    b->cell = calloc((w + 2) * (h + 2), sizeof *b->cell);
    return b;
}

static int get(const Board *b, int x, int y) { return b->cell[y * (b->w + 2) + x]; }
static void set(Board *b, int x, int y, int v) { b->cell[y * (b->w + 2) + x] = v; }

static int neighbours(const Board *b, int x, int y)
{
    return get(b, x - 1, y - 1) + get(b, x, y - 1) + get(b, x + 1, y - 1)
         + get(b, x - 1, y) + get(b, x + 1, y)
         + get(b, x - 1, y + 1) + get(b, x, y + 1) + get(b, x + 1, y + 1);
}

static void step(const Board *old, Board *next)
{
    for (int y = 1; y <= old->h; y++)
        for (int x = 1; x <= old->w; x++) {
            int n = neighbours(old, x, y);
            set(next, x, y, n == 3 || (n == 2 && get(old, x, y) == 1));
        }
}

static int population(const Board *b)
{
    int alive = 0;
    for (int y = 1; y <= b->h; y++)
        for (int x = 1; x <= b->w; x++)
            alive += get(b, x, y);
    return alive;
}

int main(void)
{
    int w, h, generations;
    scanf("%d %d %d", &w, &h, &generations);
    Board *current = new_board(w, h), *spare = new_board(w, h);
    for (int y = 1; y <= h; y++)
        for (int x = 1; x <= w; x++)
            set(current, x, y, random_below(3) == 0);
    for (int g = 0; g < generations; g++) {
        Board *old = current;
        step(old, spare);
        current = spare;
        spare = old;
    }
    printf("%d\n", population(current));
    return 0;
}
