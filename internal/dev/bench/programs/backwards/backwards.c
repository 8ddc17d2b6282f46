/* Prints each line with its words in the opposite order; input: any text. */
#include <stdio.h>
#include <stdlib.h>

static char *line;
static int room;

/* Returns the line's length, or -1 at the end of the input. */
static int read_line(void)
{
    int n = 0, c;
    while ((c = getchar()) != '\n' && c != EOF) {
        if (n == room)
            line = realloc(line, room *= 2);
        line[n++] = c;
    }
    return c == EOF && n == 0 ? -1 : n;
}

static void print_backwards(const char *s, int n)
{
    int stop = n;
    for (int i = n - 1; i >= 0; i--)
        if (s[i] == ' ') {
            fwrite(s + i + 1, 1, stop - i - 1, stdout);
            putchar(' ');
            stop = i;
        }
    fwrite(s, 1, stop, stdout);
    putchar('\n');
}

int main(void)
{
    int n;
    line = malloc(room = 64);
    while ((n = read_line()) >= 0)
        print_backwards(line, n);
    free(line);
    return 0;
}
