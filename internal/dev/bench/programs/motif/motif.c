/* Counts random motifs in a random strand of DNA, by Knuth, Morris and Pratt.
   Input: the strand's length, motifs, seed. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Park and Miller's generator, by Schrage's method. */
static int32_t seed = 1;

static int32_t random_below(int32_t limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed < 0)
        seed += 2147483647;
    return seed % limit;
}

static char *random_strand(int32_t length) {
    char *s = malloc(length + 1);
    for (int32_t i = 0; i < length; i++)
        s[i] = "acgt"[random_below(4)];
    s[length] = '\0';
    return s;
}

/* For each prefix, the length of its longest proper border. */
static int32_t *borders(const char *motif, int32_t size) {
    int32_t *border = calloc(size, sizeof *border);
    int32_t k = 0;
    for (int32_t i = 1; i < size; i++) {
        while (k > 0 && motif[i] != motif[k])
            k = border[k - 1];
        if (motif[i] == motif[k])
            k++;
        border[i] = k;
    }
    return border;
}

static int32_t occurrences(const char *strand, int32_t length, const char *motif) {
    int32_t size = strlen(motif);
    int32_t *border = borders(motif, size);
    int32_t matched = 0, count = 0;
    for (int32_t i = 0; i < length; i++) {
        char c = strand[i];
        while (matched > 0 && c != motif[matched])
            matched = border[matched - 1];
        if (c == motif[matched])
            matched++;
        if (matched == size) {
            count++;
            matched = border[matched - 1];
        }
    }
    free(border);
    return count;
}

int main(void) {
    int32_t length, motifs, found = 0, most = -1;
    char commonest[16] = "";
    scanf("%d %d %d", &length, &motifs, &seed);
    char *strand = random_strand(length);
    for (int32_t i = 0; i < motifs; i++) {
        char *motif = random_strand(4 + random_below(6));
        int32_t count = occurrences(strand, length, motif);
        found += count;
        if (count > most) {
            most = count;
            strcpy(commonest, motif);
        }
        free(motif);
    }
    printf("found %d\n%s %d\n", found, commonest, most);
    return 0;
}
