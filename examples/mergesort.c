/* Translated from mergesort.hob. Edit that file, not this one. */
#define BC_SOURCE "mergesort.hob"
#define BC_VERSION 2
#include "bobcat_heap.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Reads whole numbers, and prints them in ascending order on one line.
   They are kept in a linked list, which merge sort relinks in place. */

struct list {
    int32_t value;
    struct list *next;
};
BC_RECORD(list, offsetof(struct list, next));

static bool atDigit(int32_t ahead) {
    return ahead >= '0' && ahead <= '9';
}

static int32_t readDigits(int32_t *ahead) {
    int32_t number = 0;
    while (atDigit(*ahead)) {
        number = bc_int(number * 10LL + (*ahead - '0'));
        *ahead = bc_read_byte();
    }
    return number;
}

/* Reads to the end of the input, skipping whatever is not a number.
   The list holds the last number first. */
static struct list *readNumbers(void) {
    struct list *numbers = NULL;
    int32_t ahead = bc_read_byte();

    int32_t sign = 1;
    while (ahead != EOF) {
        if (atDigit(ahead)) {
            numbers = BC_NEW(list, .value = bc_mul(sign, readDigits(&ahead)), .next = numbers);
            sign = 1;
        } else {
            sign = ahead == '-' ? -1 : 1;
            ahead = bc_read_byte();
        }
    }
    return numbers;
}

/* Cuts a list of two or more in the middle, and gives the second half. */
static struct list *split(struct list *items) {
    struct list *slow = items;
    const struct list *fast = items->next;
    struct list *second = NULL;
    while (fast != NULL && fast->next != NULL) {
        BC_MAY_LOOP_FOREVER();
        bc_check_nil(slow, "46:23");
        slow = slow->next;
        fast = fast->next->next;
    }
    bc_check_nil(slow, "49:22");
    second = slow->next;
    slow->next = NULL;
    return second;
}

/* Joins two sorted lists. A spare cell in front saves treating the first
   one specially. */
static struct list *merge(struct list *left, struct list *right) {
    BC_ROOTS(&left, &right);
    struct list *front = BC_NEW(list, .value = 0, .next = NULL);
    bc_unroot(2);
    struct list *last = front;
    while (left != NULL && right != NULL) {
        BC_MAY_LOOP_FOREVER();
        if (left->value <= right->value) {
            bc_check_nil(last, "63:18");
            last->next = left;
            left = left->next;
        } else {
            bc_check_nil(last, "65:18");
            last->next = right;
            right = right->next;
        }
        bc_check_nil(last, "67:23");
        last = last->next;
    }
    bc_check_nil(last, "69:12");
    last->next = left != NULL ? left : right;
    return front->next;
}

static struct list *sort(struct list *items) {
    if (items == NULL || items->next == NULL) {
        return items;
    }
    struct list *second = split(items);
    bc_root(&second);
    struct list *left = sort(items);
    BC_REROOT(1, &left);
    struct list *right = sort(second);
    bc_unroot(1);
    return merge(left, right);
}

static void printDigits(int32_t negated) {
    if (negated <= -10) {
        printDigits(negated / 10);
    }
    bc_writec('0' + (negated / 10 * 10 - negated));
}

/* Works on the negative side, which has room for the smallest integer. */
static void printNumber(int32_t number) {
    if (number < 0) {
        bc_writec('-');
        printDigits(number);
    } else {
        printDigits(-number);
    }
}

static void printList(const struct list *items) {
    while (items != NULL) {
        printNumber(items->value);
        items = items->next;
        bc_writec(items == NULL ? '\n' : ' ');
    }
}

static void program(void) {
    printList(sort(readNumbers()));
}

int main(void) {
    return bc_run(program);
}
