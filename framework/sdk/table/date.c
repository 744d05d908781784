/* Calendar dates: ISO 8601, and what spreadsheets and observatories make of it. The calendar is
 * the Gregorian one, and every day has 86,400 seconds. */
#include "cell.h"

#include <math.h>
#include <string.h>

enum { MINUTE = 60, HOUR = 3600, DAY = 86400, MONTHS = 12, LONGEST_MONTH_NAME = 9 };

/* The Julian date of 0h on 1 March of the year 0. */
static const double julian_date_of_year_zero = 1721119.5;

static bool take(const char **at, const char *one_of) {
    const bool found = **at != '\0' && strchr(one_of, **at);
    *at += found;
    return found;
}

static bool take_word(const char **at, const char *word) {
    const char *end = *at + (**at == ' ');
    for (; *word; word++, end++) {
        if (gamc_lower(*end) != *word) {
            return false;
        }
    }
    *at = end;
    return true;
}

static bool take_integer(const char **at, int fewest, int most, int *value) {
    int length = 0;
    for (*value = 0; length < most && is_digit((*at)[length]); length++) {
        *value = 10 * *value + ((*at)[length] - '0');
    }
    *at += length >= fewest ? length : 0;
    return length >= fewest;
}

static double take_fraction(const char **at) {
    double digits = 0.0;
    double scale = 1.0;
    if ((**at == '.' || **at == ',') && is_digit((*at)[1])) {
        for (++*at; is_digit(**at); ++*at) {
            if (scale < 1e15) {
                digits = 10.0 * digits + (**at - '0');
                scale *= 10.0;
            }
        }
    }
    return digits / scale;
}

static bool take_month_name(const char **at, int *month) {
    static const char *const names[MONTHS] = {"jan|january", "feb|february", "mar|march",
                                              "apr|april",   "may",          "jun|june",
                                              "jul|july",    "aug|august",   "sep|sept|september",
                                              "oct|october", "nov|november", "dec|december"};
    char word[LONGEST_MONTH_NAME + 1] = "";
    size_t length = 0;
    for (; length < LONGEST_MONTH_NAME && gamc_lower((*at)[length]) >= 'a'; length++) {
        word[length] = (*at)[length];
    }
    for (int i = 0; length > 0 && i < MONTHS; i++) {
        if (gamc_listed(names[i], word)) {
            *at += length;
            *month = i + 1;
            return true;
        }
    }
    return false;
}

/* Seconds east of Greenwich. */
static int take_zone(const char **at) {
    (void)(take_word(at, "z") || take_word(at, "utc") || take_word(at, "ut") ||
           take_word(at, "gmt"));
    const char *end = *at + (**at == ' ');
    const int sign = *end == '-' ? -1 : 1;
    int hours = 0;
    int minutes = 0;
    if (!take(&end, "+-") || !take_integer(&end, 2, 2, &hours)) {
        return 0;
    }
    take(&end, ":");
    take_integer(&end, 2, 2, &minutes);
    *at = end;
    return sign * (hours * HOUR + minutes * MINUTE);
}

bool gamc_scan_clock(const char *cell, double *seconds) {
    const char *at = cell;
    int hour = 0;
    int minute = 0;
    int second = 0;
    double fraction = 0.0;
    if (!take_integer(&at, 1, 2, &hour) || !take(&at, ":") || !take_integer(&at, 2, 2, &minute)) {
        return false;
    }
    if (take(&at, ":") && take_integer(&at, 2, 2, &second)) {
        fraction = take_fraction(&at);
    }
    const bool afternoon = take_word(&at, "pm");
    if ((afternoon || take_word(&at, "am")) && hour <= 12) {
        hour = hour % 12 + (afternoon ? 12 : 0);
    }
    *seconds = (hour * HOUR + minute * MINUTE + second - take_zone(&at)) + fraction;
    return *at == '\0' && hour <= 24 && minute < MINUTE && second <= MINUTE;
}

static const char date_marks[] = "-/. ";

static bool take_year_first(const char **at, calendar_date *date) {
    if (!take_integer(at, 4, 4, &date->year) || !take(at, date_marks)) {
        return false;
    }
    const char mark[] = {(*at)[-1], '\0'};
    const bool month = take_month_name(at, &date->month) ||
                       (mark[0] != ' ' && take_integer(at, 1, 2, &date->month));
    return month && take(at, mark) && take_integer(at, 1, 2, &date->day);
}

static bool take_year_last(const char **at, calendar_date *date) {
    bool named = take_month_name(at, &date->month);
    if (named) {
        if (!take(at, date_marks) || !take_integer(at, 1, 2, &date->day)) {
            return false;
        }
        take(at, ",");
    } else {
        if (!take_integer(at, 1, 2, &date->day) || !take(at, date_marks)) {
            return false;
        }
        named = take_month_name(at, &date->month);
        if (!named && ((*at)[-1] == ' ' || !take_integer(at, 1, 2, &date->month))) {
            return false;
        }
    }
    /* Nobody who writes 01.02.2024 means January. */
    const bool dotted = **at == '.';
    date->year_last = !named;
    if (date->month > MONTHS && !dotted) {
        date->order = ORDER_MONTH_FIRST;
    } else if (date->day > MONTHS || dotted) {
        date->order = ORDER_DAY_FIRST;
    }
    return take(at, date_marks) && take_integer(at, 4, 4, &date->year);
}

bool gamc_scan_date(const char *cell, calendar_date *date) {
    const char *at = cell;
    *date = (calendar_date){0};
    if (!take_year_first(&at, date)) {
        at = cell;
        if (!take_year_last(&at, date)) {
            return false;
        }
    }
    if (*at == '\0') {
        return true;
    }
    date->timed = true;
    if (*at == '.') {
        date->seconds = DAY * take_fraction(&at);
        return *at == '\0';
    }
    take(&at, ",");
    return take(&at, "Tt _") && gamc_scan_clock(at + strspn(at, " "), &date->seconds);
}

/* Years start in March here, which puts the leap day last. The months from March on have 153 days
 * in every five, so (153 m + 2) / 5 days come before month m. */
static int days_from_year_zero(int year, int month, int day) {
    const int years = year - (month <= 2);
    const int months = (month + 9) % MONTHS;
    return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 1;
}

double gamc_julian_date(const calendar_date *date) {
    const bool swapped = date->year_last && date->order == ORDER_MONTH_FIRST;
    const int month = swapped ? date->day : date->month;
    const int day = swapped ? date->month : date->day;
    const int days = days_from_year_zero(date->year, month, day);
    const int next_month = days_from_year_zero(date->year + month / MONTHS, month % MONTHS + 1, 1);
    if (date->year < 1 || month < 1 || month > MONTHS || day < 1 || days >= next_month) {
        return NAN;
    }
    return (julian_date_of_year_zero + days) + date->seconds / DAY;
}
