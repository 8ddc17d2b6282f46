/* Translated from maze.tig. Edit that file, not this one. */
#define BC_SOURCE "maze.tig"
#define BC_VERSION 2
#include "bobcat_heap.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Reads a maze, and draws a shortest way from its S to its E.
   A # is a wall. The search is breadth first, with a linked queue. */

struct square {
    int32_t mark;
    struct square *cameFrom;
    bool seen;
    int32_t row;
    int32_t column;
};
BC_RECORD(square, offsetof(struct square, cameFrom));

struct squares {
    int32_t length;
    struct square *items[];
};

struct grid {
    int32_t length;
    struct squares *items[];
};

struct link {
    struct square *square;
    struct link *next;
};
BC_RECORD(link, offsetof(struct link, square), offsetof(struct link, next));

enum { maxRows = 100, maxColumns = 100 };

/* A place that the input does not fill holds nil. */
static struct grid *maze;
static int32_t rows = 0;
static struct square *start = NULL;

static void fail(bc_string why) {
    bc_print_err(bc_concat(why, BC_STR("\n")));
    bc_exit(1);
}

static void readMaze(void) {
    int32_t c = bc_read_byte();
    while (c != EOF) {
        int32_t column = 0;
        if (rows == maxRows) {
            fail(BC_STR("the maze has too many rows"));
        }
        maze->items[rows] = bc_new_array(maxColumns, NULL);
        while (c != '\n' && c != EOF) {
            if (column == maxColumns) {
                fail(BC_STR("the maze has too many columns"));
            }
            maze->items[rows]->items[column] =
                BC_NEW(square, .mark = c, .cameFrom = NULL, .seen = false, .row = rows,
                       .column = column);
            if (c == 'S') {
                start = maze->items[rows]->items[column];
            }
            column++;
            c = bc_read_byte();
        }
        rows++;
        c = bc_read_byte();
    }
}

static inline struct square *squareAt(int32_t row, int32_t column) {
    if (row < 0 || row >= rows || column < 0 || column >= maxColumns) {
        return NULL;
    }
    return BC_AT(maze->items[row], column, "39:19");
}

static void reach(struct square *from, int32_t down, int32_t right, struct link **last) {
    struct square *next = squareAt(from->row + down, from->column + right);
    if (next != NULL && next->mark != '#' && !next->seen) {
        next->seen = true;
        next->cameFrom = from;
        (*last)->next = BC_NEW(link, .square = next, .next = NULL);
        *last = (*last)->next;
    }
}

/* Gives the E, from which cameFrom leads back to the start, or nil. */
static struct square *search(void) {
    struct link *first = BC_NEW(link, .square = start, .next = NULL);
    struct link *last = first;
    bc_check_nil(start, "56:13");
    start->seen = true;
    BC_ROOTS(&first, &last);
    while (first != NULL && BC_NOT_NIL(first->square, "57:41")->mark != 'E') {
        reach(first->square, -1, 0, &last);
        reach(first->square, 0, 1, &last);
        reach(first->square, 1, 0, &last);
        reach(first->square, 0, -1, &last);
        first = first->next;
    }
    bc_unroot(2);
    return first == NULL ? NULL : first->square;
}

/* Marks the way that ends at a square, and gives its number of steps. */
static BC_RECURSIVE int32_t markWay(struct square *here) {
    if (here == start) {
        return 0;
    }
    bc_check_nil(here, "70:16");
    if (here->mark != 'E') {
        here->mark = '.';
    }
    return bc_add(1, markWay(here->cameFrom));
}

static void draw(void) {
    for (int32_t row = 0; row < rows; row++) {
        for (int32_t column = 0; column < maxColumns; column++) {
            if (BC_AT(maze->items[row], column, "76:22") == NULL) {
                break;
            }
            bc_writec(maze->items[row]->items[column]->mark);
        }
        bc_writec('\n');
    }
}

static void program(void) {
    maze = bc_new_array(maxRows, bc_new_array(0, NULL));
    readMaze();
    if (start == NULL) {
        fail(BC_STR("the maze has no S"));
    }
    struct square *goal = search();
    if (goal == NULL) {
        bc_writes("There is no way out.\n");
    } else {
        const int32_t steps = markWay(goal);
        draw();
        bc_printf("%d steps\n", steps);
    }
}

int main(void) {
    BC_ROOTS(&maze, &start);
    return bc_run(program);
}
