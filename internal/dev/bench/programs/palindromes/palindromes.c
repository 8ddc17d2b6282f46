#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *substring(const char *s, size_t start, size_t count) {
    char *part = malloc(count + 1);
    memcpy(part, s + start, count);
    part[count] = '\0';
    return part;
}

/* Returns s with c after it, and frees s. */
static char *append(char *s, char c) {
    size_t size = strlen(s);
    s = realloc(s, size + 2);
    s[size] = c;
    s[size + 1] = '\0';
    return s;
}

static char *decimal(int n) {
    return n < 10 ? substring("0123456789", n, 1) : append(decimal(n / 10), '0' + n % 10);
}

static char *reversed(const char *s) {
    size_t size = strlen(s);
    if (size <= 1) return substring(s, 0, size);
    char *rest = substring(s, 1, size - 1);
    char *result = append(reversed(rest), s[0]);
    free(rest);
    return result;
}

int main(void) {
    int limit, count = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int n = 1; n <= limit; n++) {
        char *s = decimal(n), *back = reversed(s);
        if (strcmp(s, back) == 0) count++;
        free(s);
        free(back);
    }
    printf("%d\n", count);
    return 0;
}
