/* Counts lines, words, bytes and each letter, and finds the longest line; input: any text. */
#include <stdio.h>

static int is_space(int c) { return c == ' ' || c == '\n' || c == '\t'; }

int main(void)
{
    int letters[26] = {0};
    int lines = 0, words = 0, bytes = 0, column = 0, longest = 0, in_word = 0, c;
    while ((c = getchar()) != EOF) {
        bytes++;
        if (c == '\n') {
            lines++;
            if (column > longest)
                longest = column;
            column = 0;
        } else
            column++;
        if (is_space(c))
            in_word = 0;
        else if (!in_word) {
            in_word = 1;
            words++;
        }
        if (c >= 'a' && c <= 'z')
            letters[c - 'a']++;
        else if (c >= 'A' && c <= 'Z')
            letters[c - 'A']++;
    }
    printf("lines %d\nwords %d\nbytes %d\nlongest %d\n", lines, words, bytes, longest);
    for (int i = 0; i < 26; i++)
        printf("%c %d\n", 'a' + i, letters[i]);
    return 0;
}
