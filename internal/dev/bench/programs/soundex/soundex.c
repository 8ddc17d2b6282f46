/* Replaces each word of standard input by its Soundex code. */
#include <stdint.h>
#include <stdio.h>

/* The digit of each letter: 0 for a vowel, and - for h and w. */
static const char digits[] = "0123012-02245501262301-202";

static int is_letter(int c) { return c >= 'a' && c <= 'z'; }

static void soundex(const char *word, int32_t size, char code[5]) {
    int32_t length = 1;
    char previous = digits[word[0] - 'a'];
    code[0] = word[0] - 'a' + 'A';
    for (int32_t i = 1; i < size && length < 4; i++) {
        char digit = digits[word[i] - 'a'];
        if (digit != '-') {
            if (digit != '0' && digit != previous)
                code[length++] = digit;
            previous = digit;
        }
    }
    while (length < 4)
        code[length++] = '0';
    code[4] = '\0';
}

int main(void) {
    char word[256], code[5];
    int c = getchar();
    while (c != EOF) {
        if (is_letter(c)) {
            int32_t size = 0;
            for (; is_letter(c); c = getchar())
                word[size++] = c;
            soundex(word, size, code);
            fputs(code, stdout);
        } else {
            putchar(c);
            c = getchar();
        }
    }
    return 0;
}
