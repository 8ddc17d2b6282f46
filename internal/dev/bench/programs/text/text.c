#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct fields {
    char *text;
    struct fields *next;
};

static int seed = 1;

static int below(int n) {
    seed = (seed * 1021 + 7) % 2000003;
    return seed % n;
}

static char *substring(const char *s, size_t count) {
    char *part = memcpy(malloc(count + 1), s, count);
    part[count] = '\0';
    return part;
}

/* Returns s with more after it, and frees s. */
static char *append(char *s, const char *more) {
    size_t size = strlen(s), extra = strlen(more);
    s = realloc(s, size + extra + 1);
    memcpy(s + size, more, extra + 1);
    return s;
}

static char *append_and_free(char *s, char *more) {
    s = append(s, more);
    free(more);
    return s;
}

static char *decimal(int n) {
    char digit[] = {'0' + n % 10, '\0'};
    return n < 10 ? strdup(digit) : append(decimal(n / 10), digit);
}

static char *field(void) {
    switch (below(4)) {
    case 0: return strdup("pending");
    case 1: return append_and_free(strdup("item-"), decimal(below(1000)));
    case 2: return append(decimal(below(100)), " in stock");
    default: return decimal(below(100000));
    }
}

static char *build(int count) {
    char *line = field();
    for (int i = 2; i <= count; i++) line = append_and_free(append(line, ","), field());
    return line;
}

static struct fields *split(const char *line) {
    const char *stop = line;
    while (*stop != '\0' && *stop != ',') stop++;
    struct fields *f = malloc(sizeof *f);
    f->text = substring(line, stop - line);
    f->next = *stop != '\0' ? split(stop + 1) : NULL;
    return f;
}

/* It frees the fields. */
static char *row(struct fields *f) {
    char *html = strdup("<tr>");
    while (f != NULL) {
        struct fields *next = f->next;
        if (strcmp(f->text, "pending") != 0) html = append(append(append(html, "<td>"), f->text), "</td>");
        free(f->text);
        free(f);
        f = next;
    }
    return append(html, "</tr>\n");
}

int main(void) {
    int lines;
    if (scanf("%d", &lines) != 1) return 1;
    for (int i = 0; i < lines; i++) {
        char *line = build(4 + below(12)), *html = row(split(line));
        fputs(html, stdout);
        free(line);
        free(html);
    }
    return 0;
}
