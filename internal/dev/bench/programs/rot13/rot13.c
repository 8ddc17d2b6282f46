#include <stdio.h>

static int rotate(int c) {
    return c >= 'a' && c <= 'z' ? (c - 'a' + 13) % 26 + 'a' : c;
}

int main(void) {
    int c;
    while ((c = getchar()) != EOF) putchar(rotate(c));
    return 0;
}
