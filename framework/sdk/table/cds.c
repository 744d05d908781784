/* The machine-readable tables of the AAS journals and the CDS. A description gives the bytes of
 * each column, and the rows follow the last rule:
 *
 *        Bytes Format Units   Label  Explanations
 *     -------------------------------------------
 *        1- 13 F13.5  d       BJD    Barycentric Julian date
 *           15 A1     ---     Inst   Instrument
 */
#include "reader.h"

#include <stdlib.h>

typedef struct description {
    span bytes;
    const char *unit;
    const char *label;
} description;

static bool describe(reader *self, const source_line *line, description *column) {
    char *at = NULL;
    const unsigned long first = strtoul(line->text, &at, 10);
    at += strspn(at, " ");
    const unsigned long last = *at == '-' ? strtoul(at + 1, &at, 10) : first;
    const fields *words = gamc_split_line(self, at, BLANKS);
    if (first == 0 || last < first || words->filled < 3 || !strchr("AIFE", words->cells[0][0]) ||
        words->cells[0][0] == '\0' || !is_digit(words->cells[0][1])) {
        return false;
    }
    *column = (description){{first - 1, last}, words->cells[1], words->cells[2]};
    return true;
}

/* Descriptions run from lines[*start] to the next rule. */
static bool find_descriptions(const reader *self, size_t *start, size_t *end) {
    size_t at = 0;
    while (at < self->line_count && !strstr(self->lines[at].text, "Bytes Format Units")) {
        at++;
    }
    *start = at + 1;
    *end = *start + 1;
    while (*end < self->line_count && !self->lines[*end].after_rule) {
        ++*end;
    }
    return *start < self->line_count && !self->lines[at].comment;
}

static gamc_status take_columns(reader *self, size_t start, size_t end, span **bytes,
                                gamc_error *error) {
    gamc_table *table = self->table;
    GAMC_TRY(gamc_make_columns(self, end - start, error));
    *bytes = gamc_allocate(self->scratch, end - start, sizeof **bytes);
    GAMC_TRY(gamc_arena_check(self->scratch, error));
    size_t count = 0;
    for (size_t i = start; i < end; i++) {
        description column;
        if (describe(self, &self->lines[i], &column) &&
            (count == 0 || column.bytes.start >= (*bytes)[count - 1].end)) {
            (*bytes)[count] = column.bytes;
            table->columns[count].name = gamc_copy_text(table->arena, column.label);
            table->columns[count++].unit =
                gamc_cell_missing(column.unit) ? "" : gamc_copy_text(table->arena, column.unit);
        }
    }
    table->column_count = count;
    table->header_line = self->lines[start - 1].number;
    return GAMC_OK;
}

static gamc_status slice_row(gamc_table *table, const source_line *line, const span *bytes,
                             char **pool, gamc_error *error) {
    const size_t length = strlen(line->text);
    const char **row = table->body->cells + table->row_count * table->column_count;
    table->body->lines[table->row_count++] = line->number;
    size_t done = 0;
    for (size_t j = 0; j <= table->column_count; j++) {
        const span cell = j < table->column_count ? bytes[j] : (span){length, length};
        const size_t start = cell.start < length ? cell.start : length;
        const size_t end = cell.end < length ? cell.end : length;
        if (done + strspn(line->text + done, " |") < start) {
            return GAMC_REFUSE(error, line_place(table, line->number),
                               "the row does not line up with the bytes described on line %zu; "
                               "use the file with its spacing as published",
                               table->header_line);
        }
        if (j < table->column_count) {
            row[j] = trim(memcpy(*pool, line->text + start, end - start));
            *pool += end - start + 1;
        }
        done = end;
    }
    return GAMC_OK;
}

gamc_status gamc_read_cds(reader *self, gamc_error *error) {
    gamc_table *table = self->table;
    size_t start = 0;
    size_t end = 0;
    if (!find_descriptions(self, &start, &end)) {
        return GAMC_REJECTED;
    }
    span *bytes = NULL;
    GAMC_TRY(take_columns(self, start, end, &bytes, error));
    self->end = self->line_count;
    self->first = self->end;
    for (size_t i = end; i < self->end; i++) {
        self->first = self->lines[i].after_rule ? i : self->first;
    }
    if (table->column_count == 0 || self->first == self->end) {
        return GAMC_REFUSE(error, line_place(table, table->header_line),
                           "the file describes a table, but holds no rows; give the table itself");
    }
    char *pool = NULL;
    GAMC_TRY(gamc_make_rows(self, &pool, error));
    for (size_t i = self->first; i < self->end; i++) {
        if (self->lines[i].comment) {
            gamc_add_stray(self, &self->lines[i]);
        } else {
            GAMC_TRY(slice_row(table, &self->lines[i], bytes, &pool, error));
        }
    }
    table->body->format = "a CDS table of fixed widths";
    return GAMC_OK;
}
