#include "cell.h"

#include <string.h>

enum { GROUP = 3, LARGEST_EXPONENT = 100000 };

static const char missing_marks[] =
    "nan|-nan|+nan|na|n/a|n.a.|<na>|nat|null|none|missing|masked|-|--|---|...|.|?|*|–|—|…|"
    "\\nodata|nodata|\\ldots|\\cdots|#n/a|#nv|#value!|#div/0!|#num!|#ref!";

/* Typesetters write a minus as a dash. */
static const char *skip_sign(const char *at, bool *negative) {
    static const char *const minus_signs[] = {"-", "–"};
    for (size_t i = 0; !is_digit(*at) && i < sizeof minus_signs / sizeof *minus_signs; i++) {
        if (strncmp(at, minus_signs[i], strlen(minus_signs[i])) == 0) {
            *negative = true;
            return at + strlen(minus_signs[i]);
        }
    }
    *negative = false;
    return at + (*at == '+');
}

static size_t count_digits(const char *at) {
    size_t count = 0;
    while (is_digit(at[count])) {
        count++;
    }
    return count;
}

/* Fortran writes D for E. */
static bool scan_exponent(const char *at, int *exponent) {
    *exponent = 0;
    if (*at == '\0') {
        return true;
    }
    if (!strchr("eEdD", *at)) {
        return false;
    }
    bool negative = false;
    at = skip_sign(at + 1, &negative);
    const size_t length = count_digits(at);
    for (size_t i = 0; i < length && *exponent < LARGEST_EXPONENT; i++) {
        *exponent = 10 * *exponent + (at[i] - '0');
    }
    *exponent = negative ? -*exponent : *exponent;
    return length > 0 && at[length] == '\0';
}

/* Where the whole part that starts at `at` ends, with any groups of thousands. A lone group
 * after a point or a comma is left to be the fraction. */
static const char *skip_whole_part(const char *at, numeral *number) {
    const size_t lead = count_digits(at);
    const char *end = at + lead;
    const char mark = *end;
    if (lead == 0 || lead > GROUP || *at == '0' || mark == '\0' || !strchr(".,' ", mark)) {
        return end;
    }
    while (*end == mark && count_digits(end + 1) == GROUP) {
        end += 1 + GROUP;
    }
    const bool punctuation = mark == '.' || mark == ',';
    if (punctuation && end == at + lead + 1 + GROUP && *end != '.' && *end != ',') {
        number->doubtful = *end == '\0';
        return at + lead;
    }
    number->grouped = end > at + lead;
    if (punctuation && number->grouped) {
        number->mark = mark == '.' ? ',' : '.';
    }
    return end;
}

bool gamc_scan_numeral(const char *cell, numeral *number) {
    number->mark = 0;
    number->fractional = number->doubtful = number->grouped = false;
    bool negative = false;
    const char *at = skip_sign(cell, &negative);
    const char *point = skip_whole_part(at, number);
    const char *end = point;
    if ((*point == '.' || *point == ',') && (!number->mark || number->mark == *point)) {
        number->mark = *point;
        number->fractional = true;
        end += 1 + count_digits(point + 1);
    }
    const bool has_digits = point > at || end > point + 1;
    const bool trailing_comma = *point == ',' && end == point + 1;
    const bool leading_comma = *at == ',';
    if (!has_digits || trailing_comma || leading_comma || end - at >= LONGEST_NUMERAL ||
        !scan_exponent(end, &number->exponent)) {
        return false;
    }
    char *out = number->digits;
    *out++ = negative ? '-' : '+';
    for (; at < end; at++) {
        if (is_digit(*at)) {
            *out++ = *at;
        } else if (at == point) {
            *out++ = '.';
        }
    }
    *out = '\0';
    return true;
}

bool gamc_cell_missing(const char *cell) {
    if (is_digit(cell[0]) || (cell[0] == '-' && is_digit(cell[1]))) {
        return false;
    }
    return cell[0] == '\0' || gamc_listed(missing_marks, cell);
}

bool gamc_is_pair(const char *cell) {
    const char *sign = strstr(cell, PLUS_MINUS);
    if (!sign || sign - cell >= LONGEST_NUMERAL) {
        return false;
    }
    const char *spread = sign + strlen(PLUS_MINUS);
    while (sign > cell && is_blank(sign[-1])) {
        sign--;
    }
    char value[LONGEST_NUMERAL] = "";
    numeral number;
    return gamc_scan_numeral(memcpy(value, cell, (size_t)(sign - cell)), &number) &&
           gamc_scan_numeral(spread + strspn(spread, " \t"), &number);
}

static bool is_ascii_letter(char letter) {
    return gamc_lower(letter) >= 'a' && gamc_lower(letter) <= 'z';
}

bool gamc_is_marked_number(const char *cell) {
    enum { LONGEST_MARK = 6 };
    size_t start = 0;
    while (cell[start] && !is_digit(cell[start]) && cell[start] != '.') {
        if (is_ascii_letter(cell[start++])) {
            return false;
        }
    }
    const size_t length = strspn(cell + start, "0123456789.,");
    char digits[LONGEST_NUMERAL] = "";
    numeral number;
    if (start > LONGEST_MARK || length >= sizeof digits ||
        !gamc_scan_numeral(memcpy(digits, cell + start, length), &number)) {
        return false;
    }
    /* "1st", "18-25" and "10:30" are labels. */
    const char *mark = cell + start + length;
    const bool label = (is_ascii_letter(*mark) && !number.fractional) ||
                       (*mark && *mark != '(' && is_digit(mark[1]));
    return !label && !strpbrk(cell, "\t;|&") && !strchr(mark, ',') && *cell != ',' &&
           strlen(mark) <= LONGEST_MARK && !gamc_scan_numeral(cell, &number);
}

gamc_column_kind gamc_cell_kind(const char *cell) {
    numeral number;
    calendar_date date;
    if (gamc_scan_numeral(cell, &number) || gamc_is_pair(cell)) {
        return GAMC_COLUMN_NUMBERS;
    }
    if (gamc_cell_missing(cell)) {
        return GAMC_COLUMN_EMPTY;
    }
    return gamc_scan_date(cell, &date) ? GAMC_COLUMN_DATES : GAMC_COLUMN_TEXT;
}
