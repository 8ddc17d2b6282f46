/* Enciphers letters with a Vigenere key and copies everything else; input: any text. */
#include <stdio.h>

static void encipher(const char *key)
{
    int position = 0, c;
    while ((c = getchar()) != EOF) {
        int base = c >= 'a' && c <= 'z' ? 'a' : c >= 'A' && c <= 'Z' ? 'A' : 0;
        if (base) {
            c = base + (c - base + key[position] - 'a') % 26;
            if (key[++position] == '\0')
                position = 0;
        }
        putchar(c);
    }
}

int main(void)
{
    encipher("transmogrifier");
    return 0;
}
