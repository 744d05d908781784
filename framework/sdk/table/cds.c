/* Tables of fixed widths that describe their own columns. The machine-readable tables of the AAS
 * journals and the CDS give each column's bytes, and the rows follow the last rule:
 *
 *        Bytes Format Units   Label  Explanations
 *     -------------------------------------------
 *        1- 13 F13.5  d       BJD    Barycentric Julian date
 *
 * In VizieR's plain text the rules give the widths. The names between the first two are wrapped
 * to fit, even within a word, so they are taken from the list above:
 *
 *     #---Details of Columns:
 *         BJD (d)    (F13.5) Barycentric Julian date
 *     ------------- ------
 */
#include "names.h"

#include <stdlib.h>

/* The lines that describe the columns, and where each column lies in a row. */
typedef struct description {
    size_t start;
    size_t end;
    span *bytes;
} description;

static size_t next_after_rule(const reader *self, size_t from) {
    while (from < self->line_count && !self->lines[from].rule) {
        from++;
    }
    return from;
}

static gamc_status begin(reader *self, size_t title, description *about, gamc_error *error) {
    about->start = title + 1;
    about->end = next_after_rule(self, about->start + 1);
    self->table->header_line = self->lines[title].number;
    about->bytes = gamc_allocate(self->scratch, about->end - title, sizeof *about->bytes);
    GAMC_TRY(gamc_arena_check(self->scratch, error));
    GAMC_TRY(gamc_make_columns(self, about->end - title, error));
    self->table->column_count = 0;
    return GAMC_OK;
}

static bool is_format(const char *text) {
    return *text != '\0' && strchr("aifed", gamc_lower(*text)) && is_digit(text[1]);
}

/* An explanation may run over several lines, or start on the second. */
static void continue_explanation(gamc_table *table, const char *text) {
    enum { LONGEST_EXPLANATION = 1000 };
    if (table->column_count == 0) {
        return;
    }
    gamc_declaration *declared = &table->body->declarations[table->column_count - 1];
    if (strlen(declared->description) < LONGEST_EXPLANATION) {
        text += strspn(text, " \t");
        gamc_take_explanation(table->arena,
                              gamc_print_text(table->arena, "%s %s", declared->description, text),
                              declared);
    }
}

static void describe_by_bytes(reader *self, description *about) {
    gamc_table *table = self->table;
    size_t done = 0;
    for (size_t i = about->start; i < about->end && i < self->line_count; i++) {
        char *at = NULL;
        const unsigned long first = strtoul(self->lines[i].text, &at, 10);
        at += strspn(at, " ");
        const unsigned long last = *at == '-' ? strtoul(at + 1, &at, 10) : first;
        const fields *words = gamc_split_line(self, at, BLANKS);
        if (first > done && last >= first && words->filled >= 3 && is_format(words->cells[0])) {
            const char *unit = gamc_cell_missing(words->cells[1]) ? "" : words->cells[1];
            about->bytes[table->column_count] = (span){first - 1, last};
            gamc_take_explanation(table->arena, at + words->spans[2].end,
                                  &table->body->declarations[table->column_count]);
            table->body->columns[table->column_count++] =
                (gamc_column){.name = gamc_copy_text(table->arena, words->cells[2]),
                              .unit = gamc_copy_text(table->arena, unit)};
            done = last;
        } else {
            continue_explanation(table, self->lines[i].text);
        }
    }
    for (size_t i = about->end; i < self->line_count; i++) {
        self->first = self->lines[i].rule ? i : self->first;
    }
    table->body->format = "a CDS table of fixed widths";
}

static void describe_by_rule(reader *self, description *about) {
    gamc_table *table = self->table;
    const char *rule = about->end < self->line_count ? self->lines[about->end].rule : "";
    size_t done = 0;
    for (size_t i = about->start; i < about->end && i < self->line_count; i++) {
        const fields *words = gamc_split_line(self, self->lines[i].text, BLANKS);
        const size_t start = done + strspn(rule + done, " ");
        const bool has_unit = words->count > 2 && words->cells[2][0] == '(' &&
                              is_format(words->cells[2] + 1) && words->cells[1][0] == '(';
        if (!self->lines[i].comment && words->count >= 2 && words->cells[1][0] == '(' &&
            rule[start] == '-') {
            done = start + strspn(rule + start, "-");
            about->bytes[table->column_count] = (span){start, done};
            gamc_take_explanation(table->arena,
                                  self->lines[i].text + words->spans[1 + has_unit].end,
                                  &table->body->declarations[table->column_count]);
            gamc_name_column(
                table->arena,
                has_unit ? gamc_print_text(table->arena, "%s %s", words->cells[0], words->cells[1])
                         : words->cells[0],
                &table->body->columns[table->column_count++]);
        }
    }
    self->first = next_after_rule(self, about->end + 1);
    table->body->format = "VizieR's plain text";
}

static bool lines_up(const char *text, const span *bytes, size_t count) {
    const size_t length = strlen(text);
    size_t done = 0;
    for (size_t j = 0; j < count && done < length; done = bytes[j++].end) {
        const size_t filled = done + strspn(text + done, " |");
        if (filled < bytes[j].start && filled < length) {
            return false;
        }
    }
    return done >= length || done + strspn(text + done, " |") == length;
}

/* An editor may have changed the spacing, which does no harm to a row with every cell filled. */
static gamc_status slice_row(reader *self, const source_line *line, const span *bytes, char **pool,
                             gamc_error *error) {
    gamc_table *table = self->table;
    const size_t count = table->column_count;
    const bool aligned = lines_up(line->text, bytes, count);
    if (!aligned) {
        const fields *cells = gamc_split_line(self, line->text, BLANKS);
        if (cells->count != count) {
            return GAMC_REFUSE(error, line_place(table, line->number),
                               "the row does not line up with the columns described from line %zu "
                               "on; use the file with its spacing as published",
                               table->header_line);
        }
        bytes = cells->spans;
    }
    const size_t length = strlen(line->text);
    const char **row = table->body->cells + table->row_count * count;
    table->body->lines[table->row_count++] = line->number;
    for (size_t j = 0; j < count; j++) {
        const size_t start = bytes[j].start < length ? bytes[j].start : length;
        const size_t end = bytes[j].end < length ? bytes[j].end : length;
        row[j] = trim(memcpy(*pool, line->text + start, end - start));
        *pool += end - start + 1;
    }
    return GAMC_OK;
}

static gamc_status slice_rows(reader *self, const description *about, gamc_error *error) {
    char *pool = NULL;
    GAMC_TRY(gamc_keep_remarks(self, about->end, error));
    GAMC_TRY(gamc_make_rows(self, &pool, error));
    for (size_t i = self->first; i < self->end; i++) {
        if (!self->lines[i].comment) {
            GAMC_TRY(slice_row(self, &self->lines[i], about->bytes, &pool, error));
        }
    }
    return GAMC_OK;
}

static bool is_vizier_title(const source_line *line) {
    return line->comment && strstr(line->text, "---Details of Columns");
}

/* "Bytes Format Units", in any case and spacing. */
static bool is_bytes_title(reader *self, const source_line *line) {
    if (line->comment || gamc_lower(line->text[strspn(line->text, " \t")]) != 'b') {
        return false;
    }
    const fields *words = gamc_split_line(self, line->text, BLANKS);
    return words->count > 3 && gamc_listed("bytes|byte", words->cells[0]) &&
           gamc_listed("format", words->cells[1]) && gamc_listed("units|unit", words->cells[2]);
}

static size_t find_title(reader *self, size_t from) {
    while (from < self->line_count && !is_vizier_title(&self->lines[from]) &&
           !is_bytes_title(self, &self->lines[from])) {
        from++;
    }
    return from;
}

gamc_status gamc_read_cds(reader *self, gamc_error *error) {
    gamc_table *table = self->table;
    const size_t title = find_title(self, 0);
    if (title + 1 >= self->line_count || self->lines[title + 1].comment) {
        return GAMC_REJECTED;
    }
    const size_t second = find_title(self, title + 1);
    if (second < self->line_count) {
        return GAMC_REFUSE(error, line_place(table, self->lines[second].number),
                           "a second table is described here; give each its own file");
    }
    description about;
    GAMC_TRY(begin(self, title, &about, error));
    self->first = self->end = self->line_count;
    (is_vizier_title(&self->lines[title]) ? describe_by_rule : describe_by_bytes)(self, &about);
    if (table->column_count == 0 || self->first >= self->end) {
        return GAMC_REFUSE(error, line_place(table, table->header_line),
                           "the file describes a table, but no rows follow a rule of dashes; give "
                           "the table as published");
    }
    return slice_rows(self, &about, error);
}
