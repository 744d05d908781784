/* The header is the line above the rows, comment or not, that has a name for each column. Where
 * several could be it, the caller's expected names decide, and then nearness. */
#include "names.h"

#include <stdlib.h>

/* How many lines above the rows are searched. */
enum { LINES_SEARCHED = 500 };
/* A first column that goes beyond this more likely holds dates than row numbers. */
enum { LARGEST_LABEL = 30000 };
/* So many expected names make a header of any line. Two can come together in a title. */
enum { ENOUGH_EXPECTED = 3 };

typedef struct candidate {
    const source_line *line;
    const char *text;
    char separator;
    size_t expected; /* how many of its names the caller expects */
    bool fits;
} candidate;

/* What the rows show of their first column and their widths. */
typedef struct row_survey {
    size_t widest;
    bool labelled;   /* the first column holds small whole numbers or words, as row labels do */
    bool counted;    /* it counts the rows */
    size_t timed_at; /* the first column whose dates have a time after a blank */
} row_survey;

static row_survey survey_rows(reader *self) {
    row_survey survey = {.labelled = self->width > 1, .counted = true, .timed_at = GAMC_NO_COLUMN};
    long previous = -1;
    for (size_t i = self->first; i < self->end && i < self->first + LINES_SEARCHED; i++) {
        if (self->lines[i].comment) {
            continue;
        }
        const fields *row = gamc_split_line(self, self->lines[i].text, self->separator);
        const long label = strtol(row->cells[0], NULL, 10);
        numeral number;
        calendar_date date;
        survey.widest = row->filled > survey.widest ? row->filled : survey.widest;
        if ((gamc_scan_numeral(row->cells[0], &number) && number.fractional) ||
            gamc_scan_date(row->cells[0], &date) || label < 0 || label > LARGEST_LABEL) {
            survey.labelled = false;
        }
        survey.counted =
            survey.counted && label >= 0 && (previous < 0 ? label <= 1 : label - 1 == previous);
        previous = label;
        for (size_t j = row->count; i == self->first && self->separator == BLANKS && j-- > 0;) {
            if (strchr(row->cells[j], ' ') && gamc_scan_date(row->cells[j], &date)) {
                survey.timed_at = j;
            }
        }
    }
    return survey;
}

static const fields *split_candidate(reader *self, const candidate *header,
                                     const row_survey *survey) {
    fields *names = &self->fields;
    gamc_split_names(self, header->text, header->separator);
    if (header->separator != BLANKS || names->count <= survey->widest) {
        return names;
    }
    /* "date time" stands over one cell. */
    if (names->count == self->filled + 1 && survey->timed_at < self->filled) {
        char **second = names->cells + survey->timed_at + 1;
        memmove(second, second + 1, (self->filled - survey->timed_at - 1) * sizeof *second);
        names->count = names->filled = self->filled;
        return names;
    }
    const size_t expected = gamc_count_expected(self, names);
    gamc_join_expected(self, self->filled);
    /* In "time RV error S index", joining must not use up the only "RV". */
    if (gamc_count_expected(self, names) <
        (expected < ENOUGH_EXPECTED ? expected : ENOUGH_EXPECTED)) {
        gamc_split_names(self, header->text, header->separator);
    }
    return names;
}

/* Whether the rows hold only words from column `last` on, which blanks may have parted. */
static bool ends_in_words(const reader *self, size_t last) {
    bool words = self->separator == BLANKS && last < self->width;
    for (size_t j = last; words && j < self->width; j++) {
        words = !self->numeric[j];
    }
    return words;
}

/* R and pandas leave out the name above their row labels. */
static bool lacks_first_name(const reader *self, const candidate *header, const fields *names,
                             const row_survey *survey) {
    if (!survey->labelled || names->count == self->width || names->cells[0][0] == '\0' ||
        names->filled >= self->filled) {
        return false;
    }
    const bool indented = is_blank(header->text[0]) && !is_blank(self->lines[self->first].text[0]);
    if (!survey->counted && !indented && ends_in_words(self, names->filled - 1)) {
        return false;
    }
    return names->filled + 1 == self->filled || ends_in_words(self, names->filled);
}

/* Fills in `expected` and `fits`. False if the line is no header when split in this way: it reads
 * as prose or a title, names under half of the columns, or holds values. A line with expected names
 * may be the header without fitting the rows, so that take_names can report the mismatch. */
static bool may_be_header(reader *self, const row_survey *survey, candidate *header) {
    const fields *names = split_candidate(self, header, survey);
    const bool comment = header->line->comment;
    const bool delimited = header->separator != BLANKS && header->separator != WIDE_GAPS;
    size_t named = 0;
    size_t values = 0;
    for (size_t j = 0; j < names->count; j++) {
        named += names->cells[j][0] != '\0';
        const char *cell = names->cells[j];
        values += is_value(gamc_cell_kind(cell)) ||
                  (j < self->width && self->numeric[j] && strchr(cell, '.') && !strchr(cell, ' ') &&
                   gamc_is_marked_number(cell));
    }
    header->expected = gamc_count_expected(self, names);
    const bool exact = names->count == self->width || names->filled == self->filled;
    const bool barred = header->separator == '|' && self->separator == BLANKS;
    const bool optional = names->filled > self->filled && names->filled <= survey->widest;
    const bool sure = header->expected >= 2 || (!self->expected && delimited && named >= 2);
    if (comment) {
        const bool leading = names->filled < self->filled && header->expected == names->filled;
        header->fits = exact || (leading && header->expected >= 2);
    } else {
        header->fits =
            exact || barred || optional ||
            (header->expected >= ENOUGH_EXPECTED && ends_in_words(self, names->filled - 1)) ||
            (lacks_first_name(self, header, names, survey) && (named > 1 || !self->expected)) ||
            (delimited && header->separator == self->separator && sure);
    }
    const bool doubted = comment || !exact || (self->expected && !delimited);
    const bool prose =
        doubted && gamc_is_prose(names) && (comment || header->expected < ENOUGH_EXPECTED);
    const bool sparse = 2 * named < self->filled && header->expected < 2;
    const bool numbered = values > 0 && (comment || header->expected < 2);
    const bool title = named == 1 && self->filled > 1 && names->cells[0][0] != '\0' && exact;
    if (prose || sparse || numbered || title || (comment && header->expected == 1)) {
        return false;
    }
    return header->fits || (!comment && header->expected >= 2);
}

static bool better(const candidate *next, const candidate *best) {
    if (!best->line || (next->line == best->line && next->fits != best->fits)) {
        return !best->line || next->fits;
    }
    if (next->expected != best->expected) {
        return next->expected > best->expected;
    }
    return best->line->comment && !next->line->comment;
}

/* "# Columns: time, rv, error" */
static const char *skip_introduction(const source_line *line) {
    char word[sizeof "columns"] = "";
    const char *text = line->text + strspn(line->text, " \t");
    const size_t length = strcspn(text, ":");
    const bool introduced = text[length] == ':' && length < sizeof word &&
                            gamc_listed("columns|cols|fields|format", memcpy(word, text, length));
    if (introduced) {
        return text + length + 1;
    }
    return line->comment ? text : line->text;
}

/* A first row with a bad cell must not hide the header above it. Between blanks, a word and a
 * number are as likely a title. */
static bool is_damaged_row(reader *self, const source_line *line) {
    const fields *cells = gamc_split_line(self, line->text, self->separator);
    bool has_value = false;
    bool has_marked = false;
    for (size_t j = 0; j < cells->count; j++) {
        has_value = has_value || is_value(gamc_cell_kind(cells->cells[j]));
        has_marked = has_marked || gamc_is_marked_number(cells->cells[j]);
    }
    return cells->filled == self->filled &&
           (has_marked || (has_value && self->separator != BLANKS));
}

static candidate best_split(reader *self, const row_survey *survey, const source_line *line) {
    const char ways[] = {self->separator, '|', '\t', ',', ';', WIDE_GAPS, BLANKS};
    candidate best = {0};
    const bool bordered = line->text[strspn(line->text, " \t")] == '|';
    for (size_t i = 0; i < sizeof ways; i++) {
        candidate next = {.line = line, .text = skip_introduction(line), .separator = ways[i]};
        const bool present =
            ways[i] == WIDE_GAPS || ways[i] == BLANKS || strchr(next.text, ways[i]);
        if (present && (!bordered || ways[i] == '|') && may_be_header(self, survey, &next) &&
            better(&next, &best)) {
            best = next;
        }
        /* Where the rows' own separator gives a name for each column, or a damaged row, no
         * other is tried. */
        if (i == 0 && ways[i] != BLANKS &&
            ((best.fits && self->fields.count == self->width) ||
             (!line->comment && is_damaged_row(self, line)))) {
            break;
        }
    }
    return best;
}

static candidate choose_header(reader *self, const row_survey *survey) {
    candidate best = {0};
    candidate last_resort = {0};
    bool passed_comment = false;
    bool passed_line = false;
    for (size_t i = self->first; i-- > 0 && i + LINES_SEARCHED >= self->first;) {
        const source_line *line = &self->lines[i];
        const candidate next = best_split(self, survey, line);
        const annotation kind = gamc_find_annotation(self, line);
        if (kind != ANNOTATION_NONE) {
            /* With nothing above them, "km,min" are names. */
            last_resort = line->comment || self->expected ? last_resort : next;
            continue;
        }
        const bool nearest = !passed_line && !(line->comment && passed_comment);
        if (next.line && (nearest || next.expected >= 2) && better(&next, &best)) {
            best = next;
        }
        passed_comment = passed_comment || line->comment;
        passed_line = passed_line || (!line->comment && !is_damaged_row(self, line));
    }
    return best.line ? best : last_resort;
}

gamc_status gamc_take_bars(reader *self, const fields *names, gamc_error *error) {
    const size_t count = self->table->column_count;
    self->table->body->format = "an IPAC table";
    self->bars = gamc_allocate(self->scratch, count, sizeof *self->bars);
    GAMC_TRY(gamc_arena_check(self->scratch, error));
    for (size_t j = 0; j < count; j++) {
        self->bars[j] = (span){j > 0 ? names->spans[j - 1].end + 1 : 0, names->spans[j].end};
    }
    return GAMC_OK;
}

static gamc_status take_names(reader *self, const row_survey *survey, const candidate *header,
                              gamc_error *error) {
    const fields *names = split_candidate(self, header, survey);
    if (!header->fits) {
        return GAMC_REFUSE(error, line_place(self->table, header->line->number),
                           "the header has %zu names, but the rows have %zu cells; give each "
                           "column one name, in quotes if it has a space",
                           names->filled, self->filled);
    }
    const bool barred = header->separator == '|' && self->separator == BLANKS;
    const size_t skipped = !barred && lacks_first_name(self, header, names, survey);
    size_t count = skipped + (names->count == self->width ? names->count : names->filled);
    count = header->line->comment && count < self->width ? self->width : count;
    GAMC_TRY(gamc_make_columns(self, count, error));
    for (size_t j = 0; j < names->filled; j++) {
        gamc_name_column(self->table->arena, names->cells[j],
                         &self->table->body->columns[skipped + j]);
    }
    if (barred) {
        GAMC_TRY(gamc_take_bars(self, names, error));
    }
    self->header = header->line;
    self->table->header_line = header->line->number;
    return GAMC_OK;
}

/* pandas heads a nameless frame "0,1,2". Only fractions below tell that from a row. */
static bool numbers_its_columns(reader *self) {
    if (self->filled < 3 || self->first + 1 >= self->end) {
        return false;
    }
    const fields *line = gamc_split_line(self, self->lines[self->first].text, self->separator);
    const size_t skipped = line->cells[0][0] == '\0';
    for (size_t j = skipped; j < line->count; j++) {
        char expected[sizeof "18446744073709551615"];
        snprintf(expected, sizeof expected, "%zu", j - skipped);
        if (strcmp(line->cells[j], expected) != 0) {
            return false;
        }
    }
    gamc_split_line(self, self->lines[self->first + 1].text, self->separator);
    numeral number;
    for (size_t j = skipped; j < line->count && j < skipped + 3; j++) {
        if (!gamc_scan_numeral(line->cells[j], &number) || !number.fractional) {
            return false;
        }
    }
    return true;
}

gamc_status gamc_keep_remarks(reader *self, size_t count, gamc_error *error) {
    gamc_table_remarks *remarks = &self->table->body->remarks;
    remarks->lines = gamc_allocate(self->table->arena, count, sizeof *remarks->lines);
    GAMC_TRY(gamc_arena_check(self->table->arena, error));
    for (const source_line *line = self->lines; line < self->lines + count; line++) {
        remarks->lines[remarks->count++] = (gamc_table_line){line->text, line->number};
    }
    return GAMC_OK;
}

/* Every line above the rows becomes units, a row after all, or a remark. */
static gamc_status sort_preamble(reader *self, gamc_error *error) {
    gamc_table *table = self->table;
    table->body->remarks.lines =
        gamc_allocate(table->arena, self->first, sizeof *table->body->remarks.lines);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    for (size_t i = 0; i < self->first; i++) {
        const source_line *line = &self->lines[i];
        if (line == self->header) {
            continue;
        }
        const bool below = self->header && line > self->header;
        const bool near = self->header ? below && line - self->header <= 3 : i + 1 == self->first;
        const annotation kind = near ? gamc_find_annotation(self, line) : ANNOTATION_NONE;
        if (kind == ANNOTATION_TYPES || (kind == ANNOTATION_UNITS && gamc_take_units(self, line))) {
            continue;
        }
        const bool blank_bars = near && self->bars && line->text[0] == '|';
        if (!line->comment && !blank_bars) {
            const bool row_like = gamc_looks_like_row(self, line);
            if (below && kind == ANNOTATION_NONE && self->fields.filled == self->filled) {
                self->first = i;
                break;
            }
            if (below || (row_like && !self->header)) {
                gamc_add_stray(self, line);
            } else {
                table->body->title_count++;
            }
        }
        table->body->remarks.lines[table->body->remarks.count++] =
            (gamc_table_line){line->text, line->number};
    }
    return GAMC_OK;
}

gamc_status gamc_find_header(reader *self, gamc_error *error) {
    const row_survey survey = survey_rows(self);
    const candidate header = choose_header(self, &survey);
    if (header.line) {
        GAMC_TRY(take_names(self, &survey, &header, error));
    } else {
        GAMC_TRY(gamc_make_columns(self, self->width, error));
        GAMC_TRY(gamc_take_legend(self, error));
        self->first += numbers_its_columns(self);
    }
    return sort_preamble(self, error);
}
