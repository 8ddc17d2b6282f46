/* Measures how well LZW compresses standard input. The dictionary is a trie
   in arrays, and starts afresh whenever it is full. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { CAPACITY = 4096, NONE = -1 };

typedef struct {
    int32_t *first_child, *sibling, *letter;
    int32_t count;
} Dictionary;

static int32_t codes, check;

static void reset(Dictionary *d) {
    for (int32_t code = 0; code < 256; code++)
        d->first_child[code] = NONE;
    d->count = 256;
}

static Dictionary make_dictionary(void) {
    size_t size = CAPACITY * sizeof(int32_t);
    Dictionary d = {malloc(size), malloc(size), malloc(size), 0};
    reset(&d);
    return d;
}

/* The code of the phrase prefix followed by letter, or NONE. */
static int32_t find(const Dictionary *d, int32_t prefix, int32_t letter) {
    int32_t code = d->first_child[prefix];
    while (code != NONE && d->letter[code] != letter)
        code = d->sibling[code];
    return code;
}

static void add(Dictionary *d, int32_t prefix, int32_t letter) {
    int32_t code = d->count++;
    d->letter[code] = letter;
    d->first_child[code] = NONE;
    d->sibling[code] = d->first_child[prefix];
    d->first_child[prefix] = code;
}

static void emit(int32_t code) {
    codes++;
    check = (check * 31 + code) % 1000003;
}

int main(void) {
    Dictionary d = make_dictionary();
    int32_t bytes = 0, phrase = NONE, letter;
    while ((letter = getchar()) != EOF) {
        int32_t longer = phrase == NONE ? letter : find(&d, phrase, letter);
        if (longer != NONE) {
            phrase = longer;
        } else {
            emit(phrase);
            if (d.count < CAPACITY)
                add(&d, phrase, letter);
            else
                reset(&d);
            phrase = letter;
        }
        bytes++;
    }
    if (phrase != NONE)
        emit(phrase);
    printf("bytes %d\ncodes %d\nchecksum %d\n", bytes, codes, check);
    return 0;
}
