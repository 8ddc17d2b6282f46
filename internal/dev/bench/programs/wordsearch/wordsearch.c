/* Looks for random words in a square of random letters, in all eight
   directions. Input: the square's side, words, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

enum { ALPHABET = 8 };

static int32_t *random_letters(int32_t n) {
    int32_t *a = malloc(n * sizeof *a);
    for (int32_t i = 0; i < n; i++)
        a[i] = random_below(ALPHABET);
    return a;
}

static int32_t **make_square(int32_t side) {
    int32_t **g = malloc(side * sizeof *g);
    for (int32_t r = 0; r < side; r++)
        g[r] = random_letters(side);
    return g;
}

static int inside(int32_t side, int32_t r, int32_t c) {
    return r >= 0 && r < side && c >= 0 && c < side;
}

/* Does the rest of the word follow from r, c in this direction? */
static int continues(int32_t **g, int32_t side, const int32_t *word, int32_t length,
                     int32_t r, int32_t c, int32_t dr, int32_t dc) {
    if (!inside(side, r + (length - 1) * dr, c + (length - 1) * dc))
        return 0;
    for (int32_t i = 1; i < length; i++)
        if (g[r + i * dr][c + i * dc] != word[i])
            return 0;
    return 1;
}

static int32_t count_word(int32_t **g, int32_t side, const int32_t *word, int32_t length) {
    int32_t count = 0;
    for (int32_t r = 0; r < side; r++) {
        for (int32_t c = 0; c < side; c++) {
            if (g[r][c] != word[0])
                continue;
            for (int32_t dr = -1; dr <= 1; dr++)
                for (int32_t dc = -1; dc <= 1; dc++)
                    if ((dr != 0 || dc != 0) && continues(g, side, word, length, r, c, dr, dc))
                        count++;
        }
    }
    return count;
}

int main(void) {
    int32_t side, words, matches = 0, missing = 0;
    scanf("%d %d %d", &side, &words, &seed);
    int32_t **g = make_square(side);
    for (int32_t i = 0; i < words; i++) {
        int32_t length = 3 + random_below(6);
        int32_t *word = random_letters(length);
        int32_t count = count_word(g, side, word, length);
        matches += count;
        if (count == 0)
            missing++;
        free(word);
    }
    printf("matches %d\nmissing %d\n", matches, missing);
    return 0;
}
