/* A separator shows where a cell is empty. Blanks do not, so there a short row is placed by how it
 * lines up with the others, and failing that it is marked as uneven: no value may slip into its
 * neighbour's column. */
#include "reader.h"

typedef struct filler {
    reader *reader;
    char *pool;
    const span *alignment; /* NULL where the rows do not line up */
    size_t needed;         /* cells up to the last numeric column */
} filler;

gamc_status gamc_make_columns(reader *self, size_t count, gamc_error *error) {
    gamc_table *table = self->table;
    if (count > COLUMN_LIMIT) {
        return GAMC_REFUSE(error, line_place(table, self->lines[0].number),
                           "the table has more than the limit of %d columns", COLUMN_LIMIT);
    }
    table->column_count = count;
    table->columns = table->body->columns =
        gamc_allocate(table->arena, count, sizeof *table->columns);
    table->body->declarations =
        gamc_allocate(table->arena, count, sizeof *table->body->declarations);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    for (size_t j = 0; j < count; j++) {
        table->body->columns[j] = (gamc_column){.name = "", .unit = ""};
    }
    return GAMC_OK;
}

gamc_status gamc_make_rows(reader *self, char **pool, gamc_error *error) {
    gamc_table *table = self->table;
    struct gamc_table_body *body = table->body;
    const size_t rows = self->end - self->first;
    if (rows * table->column_count > CELL_LIMIT) {
        return GAMC_REFUSE(error, line_place(table, self->lines[self->first].number),
                           "%zu rows of %zu columns are more than the limit of %d cells", rows,
                           table->column_count, CELL_LIMIT);
    }
    size_t bytes = 0;
    for (size_t i = self->first; i < self->end; i++) {
        bytes += strlen(self->lines[i].text) + 1 + table->column_count;
    }
    body->cells = gamc_allocate(table->arena, rows * table->column_count, sizeof *body->cells);
    body->lines = gamc_allocate(table->arena, rows, sizeof *body->lines);
    body->uneven = gamc_allocate(table->arena, rows, sizeof *body->uneven);
    *pool = gamc_allocate(table->arena, bytes, 1);
    return gamc_arena_check(table->arena, error);
}

void gamc_add_stray(reader *self, const source_line *line) {
    struct gamc_table_body *body = self->table->body;
    gamc_table_line *strays =
        gamc_grow(self->table->arena, body->strays, body->stray_count, sizeof *strays);
    if (strays) {
        body->strays = strays;
        strays[body->stray_count++] = (gamc_table_line){line->text, line->number};
    }
}

/* The stretch that each column takes up in the full rows, if no two overlap. */
static const span *find_alignment(reader *self) {
    const size_t count = self->table->column_count;
    span *columns = gamc_allocate(self->scratch, count, sizeof *columns);
    bool found = false;
    for (size_t i = self->first; columns && i < self->end; i++) {
        const source_line *source = &self->lines[i];
        const fields *line = gamc_split_line(self, source->text, BLANKS);
        if (source->comment || line->count != count) {
            continue;
        }
        for (size_t j = 0; j < count; j++) {
            const span cell = line->spans[j];
            columns[j].start =
                found && columns[j].start < cell.start ? columns[j].start : cell.start;
            columns[j].end = columns[j].end > cell.end ? columns[j].end : cell.end;
            if (j > 0 && columns[j - 1].end >= columns[j].start) {
                return NULL;
            }
        }
        found = true;
    }
    return found ? columns : NULL;
}

static void put(filler *self, const char **cell, const char *text) {
    if (**cell != '\0') {
        self->pool[-1] = ' ';
    } else {
        *cell = self->pool;
    }
    self->pool = stpcpy(self->pool, text) + 1;
}

/* Whether each cell touches just one column, and only words share one. With `row`, puts them there.
 */
static bool place_aligned(filler *self, const fields *line, const char **row) {
    const size_t count = self->reader->table->column_count;
    size_t previous = GAMC_NO_COLUMN;
    for (size_t i = 0, j = 0; i < line->count; i++) {
        while (j < count && self->alignment[j].end <= line->spans[i].start) {
            j++;
        }
        if (j == count || line->spans[i].end <= self->alignment[j].start ||
            (j + 1 < count && line->spans[i].end > self->alignment[j + 1].start) ||
            (j == previous && is_value(gamc_cell_kind(line->cells[i - 1])) &&
             is_value(gamc_cell_kind(line->cells[i])))) {
            return false;
        }
        if (row) {
            put(self, &row[j], line->cells[i]);
        }
        previous = j;
    }
    return true;
}

static gamc_status place_in_order(filler *self, const source_line *source, const char **row,
                                  gamc_error *error) {
    const reader *from = self->reader;
    const fields *line = &from->fields;
    gamc_table *table = from->table;
    const size_t count = table->column_count;
    for (size_t j = 0; j < line->filled && j < count; j++) {
        put(self, &row[j], line->cells[j]);
    }
    /* Between blanks, a remark in the last column falls into several cells. */
    const bool remark = from->separator == BLANKS && self->needed < count &&
                        gamc_cell_kind(row[count - 1]) == GAMC_COLUMN_TEXT;
    for (size_t j = count; j < line->filled; j++) {
        if (remark) {
            put(self, &row[count - 1], line->cells[j]);
        } else if (is_value(gamc_cell_kind(line->cells[j]))) {
            return GAMC_REFUSE(
                error, line_place(table, source->number),
                "the row has %zu cells, but the table has %zu columns; a cell that holds the "
                "separator, such as %s, needs quotes",
                line->filled, count, from->separator == ',' ? "a decimal comma" : "a name");
        } else if (line->cells[j][0] != '\0') {
            uint32_t *first = &table->body->first_overhang;
            *first = *first ? *first : source->number;
            break;
        }
    }
    return GAMC_OK;
}

static gamc_status fill_row(filler *self, const source_line *source, gamc_error *error) {
    reader *from = self->reader;
    gamc_table *table = from->table;
    const fields *line = gamc_split_line(from, source->text, from->separator);
    const size_t index = table->row_count++;
    const char **row = table->body->cells + index * table->column_count;
    table->body->lines[index] = source->number;
    for (size_t j = 0; j < table->column_count; j++) {
        row[j] = "";
    }
    /* Single spaces line up by chance, wherever the numbers are equally long. */
    const bool by_place = from->bars || (line->count < table->column_count &&
                                         strstr(source->text, "  ") && !strchr(source->text, '\t'));
    if (self->alignment && by_place && place_aligned(self, line, NULL)) {
        place_aligned(self, line, row);
        return GAMC_OK;
    }
    table->body->uneven[index] = line->count < self->needed;
    return place_in_order(self, source, row, error);
}

gamc_status gamc_fill_rows(reader *self, gamc_error *error) {
    filler rows = {.reader = self, .alignment = self->bars};
    GAMC_TRY(gamc_make_rows(self, &rows.pool, error));
    if (self->separator == BLANKS && !self->bars) {
        rows.alignment = find_alignment(self);
    }
    for (size_t j = 0; j < self->width && j < self->table->column_count; j++) {
        rows.needed = self->numeric[j] ? j + 1 : rows.needed;
    }
    for (size_t i = self->first; i < self->line_count; i++) {
        const source_line *line = &self->lines[i];
        if (line->comment) {
            gamc_table_line *interlude = &self->table->body->remarks.interlude;
            if (!interlude->number && i < self->end && !gamc_looks_like_row(self, line)) {
                *interlude = (gamc_table_line){trim(line->text), line->number};
            }
            continue;
        }
        if (i >= self->end || (self->header && strcmp(line->text, self->header->text) == 0)) {
            gamc_add_stray(self, line);
        } else {
            GAMC_TRY(fill_row(&rows, line, error));
        }
    }
    return gamc_arena_check(self->scratch, error);
}
