#include "reader.h"

static bool separates(const char *at, char separator) {
    if (separator == WIDE_GAPS) {
        return at[0] == '\t' || (at[0] == ' ' && (at[1] == '\0' || is_blank(at[1])));
    }
    return separator == BLANKS ? is_blank(*at) : *at == separator;
}

static bool collapses(char separator) {
    return separator == BLANKS || separator == WIDE_GAPS;
}

static const char *skip_padding(const char *at, char separator) {
    while (is_blank(*at) && (collapses(separator) || *at != separator)) {
        at++;
    }
    return at;
}

/* Copies a cell in quotes, and returns its end; or NULL if the quotes are only part of its text.
 * Excel writes ="1.50" to keep a number as it was typed. */
static const char *copy_quoted(const char *at, char separator, char *out) {
    at += at[0] == '=' && at[1] == '"';
    const char quote = *at++;
    if (quote != '"' && quote != '\'') {
        return NULL;
    }
    for (; at[0] != quote || at[1] == quote; at++) {
        /* An apostrophe before a number is a spreadsheet's, and opens nothing. */
        if (*at == '\0' || (quote == '\'' && !collapses(separator) && *at == separator)) {
            return NULL;
        }
        at += at[0] == quote;
        *out++ = *at;
    }
    *out = '\0';
    const char *end = collapses(separator) ? at + 1 : skip_padding(at + 1, separator);
    return *end == '\0' || separates(end, separator) || is_blank(*end) ? end : NULL;
}

static const char *copy_plain(const char *at, char separator, char *out) {
    at += at[0] == '\'' && (is_digit(at[1]) || at[1] == '-');
    while (*at != '\0' && !separates(at, separator)) {
        *out++ = *at++;
    }
    *out = '\0';
    return at;
}

/* Between blanks, a date and its time of day are one cell. */
static bool continues_date(const char *previous, const char *cell) {
    double seconds = 0.0;
    calendar_date date;
    const bool clock =
        is_digit(cell[0]) ? gamc_scan_clock(cell, &seconds) : gamc_listed("am|pm|utc|ut", cell);
    return clock && gamc_scan_date(previous, &date) && date.timed != is_digit(cell[0]);
}

static bool continues_pair(const char *previous, const char *cell) {
    const char *sign = strstr(previous, PLUS_MINUS);
    return sign ? strcmp(sign, PLUS_MINUS) == 0
                : strncmp(cell, PLUS_MINUS, strlen(PLUS_MINUS)) == 0;
}

/* Makes one cell of the last three, if they are like "2009 Jun 14". */
static void join_worded_date(fields *line) {
    if (line->count < 3 || !is_digit(line->cells[line->count - 1][0])) {
        return;
    }
    char **cells = line->cells + line->count - 3;
    if (!is_digit(cells[0][0]) || cells[1][0] < 'A') {
        return;
    }
    char *const gaps[] = {cells[0] + strlen(cells[0]), cells[1] + strlen(cells[1])};
    calendar_date date;
    *gaps[0] = *gaps[1] = ' ';
    if (gamc_scan_date(cells[0], &date)) {
        line->spans[line->count - 3].end = line->spans[line->count - 1].end;
        line->filled = line->count -= 2;
    } else {
        *gaps[0] = *gaps[1] = '\0';
    }
}

const fields *gamc_split_line(reader *self, const char *text, char separator) {
    fields *line = &self->fields;
    char *out = line->buffer;
    const char *at = skip_padding(text, separator);
    at += separator == '|' && *at == '|'; /* a border */
    line->count = 0;
    line->filled = 0;
    for (bool more = true; more && line->count <= COLUMN_LIMIT;) {
        const char *start = skip_padding(at, separator);
        const char *quoted = copy_quoted(start, separator, out);
        at = quoted ? quoted : copy_plain(start, separator, out);
        /* A ± parts cells as a blank does, unless the pair is to stay whole. */
        char *sign = self->has_pairs && !self->joins_pairs && separator == BLANKS && !quoted
                         ? strstr(out, PLUS_MINUS)
                         : NULL;
        if (sign) {
            at -= strlen(sign) - 1;
            *sign = '\0';
        }
        const span place = {(size_t)(start - text), (size_t)(at - text)};
        more = *(collapses(separator) ? skip_padding(at, separator) : at) != '\0';
        at += more;

        char *cell = trim(out);
        const bool follows = separator == BLANKS && line->count > 0;
        if (follows && self->has_pairs && !self->joins_pairs && !quoted && !*cell) {
            continue;
        }
        const char *previous = follows ? line->cells[line->count - 1] : "";
        if (follows && (continues_date(previous, cell) ||
                        (self->joins_pairs && continues_pair(previous, cell)))) {
            out[-1] = ' ';
            line->spans[line->count - 1].end = place.end;
        } else {
            line->cells[line->count] = cell;
            line->spans[line->count++] = place;
            line->filled = *cell ? line->count : line->filled;
        }
        out = cell + strlen(cell) + 1;
        if (follows) {
            join_worded_date(line);
        }
    }
    return line;
}
