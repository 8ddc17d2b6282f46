/* Translated from calendar.bob. Edit that file, not this one. */
#define BC_SOURCE "calendar.bob"
#define BC_VERSION 2
#include "bobcat.h"
#ifndef BC_HEADERS_VERSION
#error "these headers are from an older Bobcat: run bobcat runtime to replace them"
#endif

/* Reads a year and prints its Gregorian calendar, three months abreast. */

static int32_t year;

static bool isLeapYear(void) {
    return (year % 4 == 0 && year % 100 != 0) || year % 400 == 0;
}

static int32_t daysIn(int32_t month) {
    if (month == 2) {
        return isLeapYear() ? 29 : 28;
    }
    if (month == 4 || month == 6 || month == 9 || month == 11) {
        return 30;
    }
    return 31;
}

/* The column of a month's first day, from 0 for Monday to 6 for Sunday.
   The year 1 began on a Monday, and 365 days are 52 weeks and a day. */
static int32_t firstColumn(int32_t month) {
    const int32_t past = year - 1;
    int32_t days = past + past / 4 - past / 100 + past / 400;
    for (int32_t earlier = 1; earlier < month; earlier++) {
        days = bc_add(days, daysIn(earlier));
    }
    return days % 7;
}

/* Spaces are held back until something follows, so that no line ends in one. */
static int32_t heldSpaces = 0;

static void skip(int32_t columns) {
    heldSpaces = bc_add(heldSpaces, columns);
}

static void catchUp(void) {
    for (int32_t i = 0; i < heldSpaces; i++) {
        bc_writec(' ');
    }
    heldSpaces = 0;
}

static void endLine(void) {
    heldSpaces = 0;
    bc_writec('\n');
}

/* Each of the next three fills one month's share of a line: 23 columns. */

static void writeName(int32_t month) {
    skip(8);
    catchUp();
    switch (month) {
    case 1:
        bc_writes("Jan");
        break;
    case 2:
        bc_writes("Feb");
        break;
    case 3:
        bc_writes("Mar");
        break;
    case 4:
        bc_writes("Apr");
        break;
    case 5:
        bc_writes("May");
        break;
    case 6:
        bc_writes("Jun");
        break;
    case 7:
        bc_writes("Jul");
        break;
    case 8:
        bc_writes("Aug");
        break;
    case 9:
        bc_writes("Sep");
        break;
    case 10:
        bc_writes("Oct");
        break;
    case 11:
        bc_writes("Nov");
        break;
    default:
        bc_writes("Dec");
        break;
    }
    skip(12);
}

static void writeWeekdays(void) {
    catchUp();
    bc_writes("Mo Tu We Th Fr Sa Su");
    skip(3);
}

static void writeWeek(int32_t month, int32_t week) {
    const int32_t monday = 1 + 7 * week - firstColumn(month);
    for (int32_t day = monday; day <= monday + 6; day++) {
        if (day < 1 || day > daysIn(month)) {
            skip(3);
        } else {
            if (day < 10) {
                skip(1);
            }
            catchUp();
            bc_writei(day);
            skip(1);
        }
    }
    skip(2);
}

/* The most weeks that any month from first to last touches. */
static int32_t mostWeeks(int32_t first, int32_t last) {
    int32_t most = 0;
    for (int32_t month = first; month <= last; month++) {
        const int32_t weeks = (firstColumn(month) + daysIn(month) + 6) / 7;
        if (weeks > most) {
            most = weeks;
        }
    }
    return most;
}

static void writeMonths(int32_t first, int32_t last) {
    for (int32_t month = first; month <= last; month++) {
        writeName(month);
    }
    endLine();
    for (int32_t month = first; month <= last; month++) {
        writeWeekdays();
    }
    endLine();
    for (int32_t week = 0, week_limit = mostWeeks(first, last); week < week_limit; week++) {
        for (int32_t month = first; month <= last; month++) {
            writeWeek(month, week);
        }
        endLine();
    }
}

static void program(void) {
    if (year < 1 || year > 9999) {
        bc_error("expected a year from 1 to 9999", "81:35");
    }
    skip(31);
    catchUp();
    bc_writei(year);
    endLine();
    for (int32_t quarter = 1; quarter <= 4; quarter++) {
        endLine();
        writeMonths(3 * quarter - 2, 3 * quarter);
    }
}

static void start(void) {
    year = bc_readi(0, "3:13");
    program();
}

int main(void) {
    return bc_run(start);
}
