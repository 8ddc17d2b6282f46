/* Translated from queens.hob. Edit that file, not this one. */
#define BC_VERSION 2
#include "bobcat_heap.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Places eight queens on a chessboard so that none attacks another.
   Draws the first solution, and counts them all. */

struct ints {
    int32_t length;
    int32_t items[];
};

enum { n = 8 };

/* The column of the queen in each row that has one so far. */
static struct ints *queen;

/* Which lines are under attack. Along one kind of diagonal row + column
   is constant, and along the other row - column is. */
static struct ints *columnTaken;
static struct ints *risingTaken;
static struct ints *fallingTaken;

static int32_t solutions = 0;

/* Prints a number that is not negative. */
static void printNumber(int32_t number) {
    if (number >= 10) {
        printNumber(number / 10);
    }
    bc_writec('0' + number % 10);
}

static void drawBoard(void) {
    for (int32_t row = 0; row < n; row++) {
        for (int32_t column = 0; column < n; column++) {
            bc_print(queen->items[row] == column ? BC_STR(" Q") : BC_STR(" ."));
        }
        bc_writec('\n');
    }
}

static int32_t isAttacked(int32_t row, int32_t column) {
    return columnTaken->items[column] || risingTaken->items[row + column]
               ? 1
               : fallingTaken->items[row - column + n - 1];
}

static void markLines(int32_t row, int32_t column, int32_t taken) {
    columnTaken->items[column] = taken;
    risingTaken->items[row + column] = taken;
    fallingTaken->items[row - column + n - 1] = taken;
}

/* Tries each safe square of this row, and then the rows below it. */
static void place(int32_t row) {
    if (row == n) {
        if (solutions == 0) {
            drawBoard();
        }
        bc_increment(&solutions);
    } else {
        for (int32_t column = 0; column < n; column++) {
            if (!isAttacked(row, column)) {
                queen->items[row] = column;
                markLines(row, column, 1);
                place(row + 1);
                markLines(row, column, 0);
            }
        }
    }
}

static void program(void) {
    queen = bc_new_int_array(n, 0);
    columnTaken = bc_new_int_array(n, 0);
    risingTaken = bc_new_int_array(2 * n - 1, 0);
    fallingTaken = bc_new_int_array(2 * n - 1, 0);
    place(0);
    printNumber(solutions);
    bc_writes(" solutions\n");
}

int main(void) {
    BC_ROOTS(&queen, &columnTaken, &risingTaken, &fallingTaken);
    return bc_run(program);
}
