/* What the text of one cell stands for. */
#ifndef GAMC_SDK_TABLE_CELL_H
#define GAMC_SDK_TABLE_CELL_H

#include "sdk/table/details.h"
#include "support/text/words.h"

#include <stdbool.h>
#include <stddef.h>

enum { LONGEST_NUMERAL = 400 }; /* DBL_MAX, written out in full, has 309 digits */

typedef struct numeral {
    char digits[LONGEST_NUMERAL + 1]; /* with a sign and a point, and no grouping */
    int exponent;
    bool fractional;
    /* The decimal mark that the cell uses, or that its grouping implies; 0 if it shows none. */
    char mark;
    /* As in "1,234": the mark may also be one that groups thousands. */
    bool doubtful;
    bool grouped;
} numeral;

bool gamc_scan_numeral(const char *cell, numeral *number);

typedef enum field_order { ORDER_DOUBTFUL, ORDER_DAY_FIRST, ORDER_MONTH_FIRST } field_order;

typedef struct calendar_date {
    int year;
    int month;
    int day;
    /* Of a date with the year last. While it is doubtful, the day is taken to come first. */
    field_order order;
    bool year_last;
    bool timed;
    double seconds; /* from midnight UTC, which a time zone can put outside the day */
} calendar_date;

bool gamc_scan_date(const char *cell, calendar_date *date);
bool gamc_scan_clock(const char *cell, double *seconds);
/* NaN for a day that the calendar lacks. */
double gamc_julian_date(const calendar_date *date);

bool gamc_cell_missing(const char *cell);

#define PLUS_MINUS "±"
/* Whether it is like "12.5 ± 0.3". Its kind is then that of a number. */
bool gamc_is_pair(const char *cell);
/* Whether it is a number with a mark beside it, as in "(0.81)", "<3", "$12", "45%" or "2.5 kg". */
bool gamc_is_marked_number(const char *cell);
/* Empty for a missing value, and never an index. */
gamc_column_kind gamc_cell_kind(const char *cell);

static inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static inline bool is_blank(char letter) {
    return letter == ' ' || letter == '\t';
}

static inline bool is_value(gamc_column_kind kind) {
    return kind == GAMC_COLUMN_NUMBERS || kind == GAMC_COLUMN_DATES;
}

#endif
