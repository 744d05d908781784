/* The separator is the one that gives the most numbers, in rows of one width. A wrong one leaves
 * scraps such as "5;2" or "1.5,", which count against it. */
#include "reader.h"

#include <stdlib.h>

enum { SAMPLE_SIZE = 500, NUMBER_WEIGHT = 4 };

/* On a tie the earlier wins, since blanks cannot show an empty cell. */
static const char separators[] = {'\t', ';', ',', '|', '&', BLANKS};

static const char summaries[] = "total|totals|sum|mean|average|median|rms|std|sd|min|max";

typedef struct sample {
    size_t count;
    const source_line *lines[SAMPLE_SIZE];
} sample;

typedef struct trial {
    size_t width;
    size_t score;
    char separator;
    bool headed; /* a line without numbers has that width too */
} trial;

/* Spread evenly, so that a long preamble cannot fill it. */
static void take_sample(const reader *self, size_t first, sample *chosen) {
    size_t total = 0;
    for (size_t i = first; i < self->line_count; i++) {
        total += !self->lines[i].comment;
    }
    const size_t stride = total / SAMPLE_SIZE + 1;
    chosen->count = 0;
    for (size_t i = first, seen = 0; i < self->line_count; i++) {
        if (!self->lines[i].comment && seen++ % stride == 0) {
            chosen->lines[chosen->count++] = &self->lines[i];
        }
    }
}

static size_t count_clean_values(const fields *line) {
    size_t values = 0;
    size_t scraps = 0;
    for (size_t i = 0; i < line->count; i++) {
        const char *cell = line->cells[i];
        const gamc_column_kind kind = gamc_cell_kind(cell);
        if (kind == GAMC_COLUMN_TEXT && is_digit(cell[cell[0] == '-']) &&
            gamc_is_marked_number(cell)) {
            values++;
            continue;
        }
        values += is_value(kind);
        /* Blanks must not win by breaking "2 450 000.5" into three. */
        for (const char *at = cell; kind == GAMC_COLUMN_NUMBERS && (at = strchr(at, ' ')); at++) {
            values += is_digit(at[-1]) && is_digit(at[1]);
        }
        scraps +=
            kind == GAMC_COLUMN_TEXT && is_digit(cell[cell[0] == '-']) && strpbrk(cell, "\t;,|& ");
    }
    return values > scraps ? values - scraps : 0;
}

static trial try_separator(reader *self, const sample *chosen, char separator) {
    trial widths[SAMPLE_SIZE];
    size_t width_count = 0;
    trial best = {.separator = separator};
    for (size_t i = 0; i < chosen->count; i++) {
        const fields *line = gamc_split_line(self, chosen->lines[i]->text, separator);
        size_t at = 0;
        while (at < width_count && widths[at].width != line->count) {
            at++;
        }
        if (at == width_count) {
            widths[width_count++] = (trial){.separator = separator, .width = line->count};
        }
        const size_t values = count_clean_values(line);
        widths[at].score += NUMBER_WEIGHT * values + (line->count > 1);
        widths[at].headed = widths[at].headed || values == 0;
        if (widths[at].score >= best.score) {
            best = widths[at];
        }
    }
    return best;
}

static trial choose_separator(reader *self, const sample *chosen) {
    trial best = {.separator = BLANKS, .width = 1};
    for (size_t i = 0; i < sizeof separators; i++) {
        const trial next = try_separator(self, chosen, separators[i]);
        /* Doubled tabs that no header shares only line the columns up. */
        const bool padding = best.separator == '\t' && !best.headed && next.separator == BLANKS &&
                             next.width < best.width && next.score >= best.score;
        if ((next.score > best.score && (next.width > 1 || next.separator == BLANKS)) || padding) {
            best = next;
        }
    }
    return best;
}

static gamc_status find_numeric_columns(reader *self, const sample *chosen, gamc_error *error) {
    int *votes = gamc_allocate(self->scratch, self->width, sizeof *votes);
    self->numeric = gamc_allocate(self->scratch, self->width, sizeof *self->numeric);
    GAMC_TRY(gamc_arena_check(self->scratch, error));
    for (size_t i = 0; i < chosen->count; i++) {
        const fields *line = gamc_split_line(self, chosen->lines[i]->text, self->separator);
        bool has_value = false;
        for (size_t j = 0; j < line->count && !has_value; j++) {
            has_value = is_value(gamc_cell_kind(line->cells[j]));
        }
        if (line->count != self->width || !has_value) {
            continue;
        }
        self->filled = line->filled > self->filled ? line->filled : self->filled;
        for (size_t j = 0; j < line->count; j++) {
            const gamc_column_kind kind = gamc_cell_kind(line->cells[j]);
            /* A tie goes to numbers: titles and typing errors vote for text. */
            votes[j] += is_value(kind) ? 3 : 0;
            votes[j] -= kind == GAMC_COLUMN_TEXT ? 2 : 0;
            self->numeric[j] = votes[j] > 0;
        }
    }
    return GAMC_OK;
}

/* What a line holds in the numeric columns. */
typedef struct tally {
    size_t values;
    size_t words;
    size_t marks; /* of missing values */
    bool starts_with_fraction;
} tally;

static tally tally_line(reader *self, const source_line *source) {
    const fields *line = gamc_split_line(self, source->text, self->separator);
    tally found = {0};
    for (size_t j = 0, seen = 0; j < line->count && j < self->width; j++) {
        if (!self->numeric[j]) {
            continue;
        }
        const gamc_column_kind kind = gamc_cell_kind(line->cells[j]);
        numeral number;
        if (seen++ == 0) {
            found.starts_with_fraction =
                gamc_scan_numeral(line->cells[j], &number) && number.fractional;
        }
        found.values += is_value(kind);
        found.words += kind == GAMC_COLUMN_TEXT;
        found.marks += kind == GAMC_COLUMN_EMPTY && line->cells[j][0] != '\0';
    }
    return found;
}

bool gamc_looks_like_row(reader *self, const source_line *line) {
    const tally found = tally_line(self, line);
    if (found.words == 0) {
        return found.values + found.marks > 0;
    }
    return found.starts_with_fraction || (found.values >= 2 && found.values >= found.words);
}

static size_t count_numeric(const reader *self) {
    size_t count = 0;
    for (size_t j = 0; j < self->width; j++) {
        count += self->numeric[j];
    }
    return count;
}

/* The first sound row, or else the first damaged one; then any damaged ones just above it. */
static size_t find_first_row(reader *self) {
    const size_t numeric = count_numeric(self);
    size_t first = self->line_count;
    for (size_t i = 0; i < self->line_count; i++) {
        if (self->lines[i].comment || !gamc_looks_like_row(self, &self->lines[i])) {
            continue;
        }
        const tally found = tally_line(self, &self->lines[i]);
        if (2 * found.values > numeric && (found.words == 0 || found.values > 2 * found.words)) {
            first = i;
            break;
        }
        first = first < i ? first : i;
    }
    for (size_t i = first; i-- > 0;) {
        if (self->lines[i].comment) {
            continue;
        }
        if (!gamc_looks_like_row(self, &self->lines[i])) {
            break;
        }
        first = i;
    }
    return first;
}

/* Text that fills a delimited row is a bad row, and no footer. */
static bool is_footer(reader *self, const source_line *line) {
    if (line->comment) {
        return true;
    }
    const bool row_like = gamc_looks_like_row(self, line);
    const bool sums_up = self->numeric[0] && gamc_listed(summaries, self->fields.cells[0]);
    return sums_up ||
           (!row_like && (self->separator == BLANKS || self->fields.filled != self->filled));
}

/* For a Fortran program, a file may start with the count of its rows. */
static bool counts_the_rows(reader *self) {
    const fields *line = gamc_split_line(self, self->lines[self->first].text, self->separator);
    size_t rows = 0;
    for (size_t i = self->first + 1; line->filled == 1 && i < self->end; i++) {
        rows += !self->lines[i].comment;
    }
    char *end = NULL;
    return self->filled > 1 && rows > 0 && strtoul(line->cells[0], &end, 10) == rows && !*end;
}

/* With no numbers to go by, the first line is the header. */
static size_t find_first_text_row(const reader *self, const sample *chosen) {
    size_t first = (size_t)(chosen->lines[0] - self->lines) + 1;
    while (first < self->line_count && self->lines[first].comment) {
        first++;
    }
    return first;
}

/* Takes the separator and the width, and finds the numeric columns. */
static gamc_status take_trial(reader *self, const sample *chosen, trial best, gamc_error *error) {
    if (best.width > COLUMN_LIMIT) {
        return GAMC_REFUSE(error, line_place(self->table, chosen->lines[0]->number),
                           "the table has more than the limit of %d columns", COLUMN_LIMIT);
    }
    self->separator = best.separator;
    self->width = best.width;
    self->end = self->line_count;
    return find_numeric_columns(self, chosen, error);
}

static void leave_out_footer(reader *self) {
    while (self->end > self->first + 1 && is_footer(self, &self->lines[self->end - 1])) {
        self->end--;
    }
}

static gamc_status refuse_empty(const reader *self, const source_line *last, gamc_error *error) {
    return GAMC_REFUSE(error, line_place(self->table, last->number),
                       "the table is empty: no row of data follows this line");
}

gamc_status gamc_take_layout(reader *self, char separator, size_t header, size_t first,
                             gamc_error *error) {
    sample chosen;
    take_sample(self, first, &chosen);
    if (chosen.count == 0) {
        return refuse_empty(self, &self->lines[first - 1], error);
    }
    self->header = &self->lines[header];
    self->table->header_line = self->header->number;
    self->first = first;
    GAMC_TRY(take_trial(self, &chosen, try_separator(self, &chosen, separator), error));
    if (count_numeric(self) > 0) {
        leave_out_footer(self);
    }
    return GAMC_OK;
}

gamc_status gamc_find_layout(reader *self, gamc_error *error) {
    sample chosen;
    take_sample(self, 0, &chosen);
    if (chosen.count == 0) {
        return GAMC_REFUSE(error, line_place(self->table, 1),
                           "the file is empty%s; it needs at least one row of data",
                           self->line_count > 0 ? " but for comments" : "");
    }
    GAMC_TRY(take_trial(self, &chosen, choose_separator(self, &chosen), error));
    if (count_numeric(self) == 0) {
        self->filled = self->width;
        self->first = find_first_text_row(self, &chosen);
    } else {
        self->first = find_first_row(self);
        leave_out_footer(self);
        self->first += self->first < self->end && counts_the_rows(self);
        while (self->first < self->end && self->lines[self->first].comment) {
            self->first++;
        }
    }
    if (self->first >= self->end) {
        return refuse_empty(self, chosen.lines[chosen.count - 1], error);
    }
    return GAMC_OK;
}
