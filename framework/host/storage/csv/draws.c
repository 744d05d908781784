/* A file as a sampler wrote it is read strictly, so that no damage is passed over. One that a
 * spreadsheet or a data frame has saved in another layout goes to the table reader. */
#include "draws.h"
#include "sdk/table/details.h"
#include "support/text/characters.h"
#include "support/text/words.h"

#include <gamc/sdk/format.h>
#include <gamc/sdk/table.h>

#include <math.h>

static void add_name(gamc_chain_file *file, const char *name) {
    const char **names = gamc_grow(file->arena, file->names, file->column_count, sizeof *names);
    if (names) {
        file->names = names;
        names[file->column_count++] = gamc_copy_text(file->arena, gamc_csv_original(name));
    }
    file->store.columns = file->column_count;
}

static void leave_out(const reader *self, const char *name) {
    gamc_log(self->host, GAMC_LOG_WARNING,
             "%s: the column \"%s\" holds no numbers, and is left out", self->file->path,
             gamc_excerpt(self->scratch, name));
}

/* For a NaN, pandas writes nothing and R writes NA. */
static bool take_gap(reader *self, const char *cell, size_t line, double *value) {
    if (*cell && strcmp(cell, "NA") != 0) {
        return false;
    }
    self->first_gap = self->gap_count++ == 0 ? line : self->first_gap;
    *value = NAN;
    return true;
}

/* Cuts the next cell off `*rest`, which is NULL after the last. */
static char *next_cell(char **rest) {
    char *cell = *rest + strspn(*rest, " \t");
    char *from = cell;
    char *end = cell;
    if (*from == '"') {
        for (from++; *from && (*from != '"' || *++from == '"');) {
            *end++ = *from++;
        }
        from = strchrnul(from, ',');
    } else {
        end = from = strchrnul(from, ',');
        while (end > cell && (end[-1] == ' ' || end[-1] == '\t')) {
            end--;
        }
    }
    *rest = *from ? from + 1 : NULL;
    *end = '\0';
    return cell;
}

/* How many columns there are up to the last that holds a number. As a rule, one row tells. */
static size_t count_numeric(const reader *self, const char *rows) {
    size_t reach = 0;
    while (rows && *rows && reach < self->header_count && !self->scratch->failed) {
        const size_t length = strcspn(rows, "\n");
        char *rest = gamc_allocate(self->scratch, length + 1, 1);
        rest = rest ? memcpy(rest, rows, length) : NULL;
        for (size_t count = 1; rest && count <= self->header_count; count++) {
            double value = 0.0;
            reach = gamc_parse_number(next_cell(&rest), &value) && count > reach ? count : reach;
        }
        rows += length + (rows[length] == '\n');
    }
    return reach;
}

static gamc_status read_header(reader *self, char *rest, size_t line, const char *rows) {
    gamc_chain_file *file = self->file;
    while (!has_no_cell(rest)) {
        if (file->column_count == GAMC_MOST_ENTRIES) {
            return GAMC_REFUSE(self->error, place(self, line),
                               "the file has more than the limit of %d columns", GAMC_MOST_ENTRIES);
        }
        add_name(file, next_cell(&rest));
        GAMC_TRY(gamc_arena_check(file->arena, self->error));
    }
    self->header_count = file->column_count;
    const size_t numeric = count_numeric(self, rows);
    if (numeric > 1) {
        file->store.columns = file->column_count = numeric;
    }
    return GAMC_OK;
}

static gamc_status read_row(reader *self, char *rest, size_t line, bool has_end, double *row) {
    const gamc_chain_file *file = self->file;
    const char *hint = has_end ? "" : " The line has no end, so the file may be cut off.";
    size_t count = 0;
    for (; rest && count < self->header_count; count++) {
        const char *cell = next_cell(&rest);
        if (count < file->column_count && !gamc_parse_number(cell, &row[count]) &&
            !((has_end || rest) && take_gap(self, cell, line, &row[count]))) {
            return GAMC_REFUSE(self->error, place(self, line),
                               "%s is \"%.200s\", which is no number. Each line holds one draw, as "
                               "the sampler wrote it.%s",
                               file->names[count], cell, hint);
        }
    }
    if (count < self->header_count || !has_no_cell(rest)) {
        return GAMC_REFUSE(self->error, place(self, line),
                           "this draw has too %s values. The header names %zu.%s",
                           rest ? "many" : "few", self->header_count, hint);
    }
    return GAMC_OK;
}

gamc_status gamc_read_draw_line(reader *self, char *text, size_t line, bool has_end,
                                const char *following) {
    gamc_chain_file *file = self->file;
    if (has_no_cell(text)) {
        return GAMC_OK;
    }
    if (self->row) {
        GAMC_TRY(read_row(self, text, line, has_end, self->row));
        return gamc_store_append(&file->store, 1, self->row, self->error);
    }
    GAMC_TRY(read_header(self, text, line, following));
    self->row = gamc_doubles(self->scratch, file->column_count);
    return gamc_arena_check(self->scratch, self->error);
}

static gamc_status read_strictly(reader *self, char *following) {
    const gamc_chain_file *file = self->file;
    for (size_t line = 1; following; line++) {
        char *text = strsep(&following, "\n");
        GAMC_TRY(gamc_read_draw_line(self, text, line, following != NULL, following));
    }
    for (size_t i = file->column_count; i < self->header_count; i++) {
        leave_out(self, file->names[i]);
    }
    return GAMC_OK;
}

static bool is_log_density(const char *name) {
    return strcmp(name, "lp__") == 0;
}

/* Beside the numbers, the table reader knows no infinity. */
static bool is_special(const char *cell, double *value) {
    return gamc_parse_number(cell, value) && !isfinite(*value);
}

static bool holds_draws(const reader *self, const gamc_table *table, size_t index) {
    const gamc_column *column = &table->columns[index];
    if (column->kind == GAMC_COLUMN_INDEX ||
        (column->kind == GAMC_COLUMN_EMPTY && !*column->name)) {
        return false;
    }
    bool holds = column->kind != GAMC_COLUMN_TEXT && column->kind != GAMC_COLUMN_DATES;
    for (size_t row = 0; !holds && row < table->row_count; row++) {
        double value = 0.0;
        holds = gamc_parse_number(gamc_table_cell(table, row, index), &value);
    }
    if (!holds) {
        leave_out(self, column->name);
    }
    return holds;
}

static gamc_status read_as_table(reader *self, const gamc_text_file *source) {
    gamc_chain_file *file = self->file;
    gamc_table table;
    GAMC_TRY(gamc_parse_table(self->scratch, source, is_log_density, &table, self->error));
    gamc_log_table(self->host, &table);
    size_t *sources = gamc_allocate(file->arena, table.column_count, sizeof *sources);
    double *values = gamc_doubles(file->arena, table.column_count);
    for (size_t i = 0; i < table.column_count && !file->arena->failed; i++) {
        if (holds_draws(self, &table, i)) {
            const gamc_column *column = &table.columns[i];
            sources[file->column_count] = i;
            /* The table reader takes the 1 of theta[1] for a unit. */
            add_name(file, gamc_print_text(self->scratch, "%s%s%s", column->name,
                                           *column->unit ? "." : "", column->unit));
        }
    }
    GAMC_TRY(gamc_arena_check(file->arena, self->error));
    for (size_t row = 0; row < table.row_count && file->column_count > 0; row++) {
        for (size_t i = 0; i < file->column_count; i++) {
            const char *cell = gamc_table_cell(&table, row, sources[i]);
            if (gamc_table_uneven(&table, row) ||
                !(is_special(cell, &values[i]) ||
                  take_gap(self, cell, gamc_table_line_number(&table, row), &values[i]))) {
                GAMC_TRY(gamc_table_number(&table, row, sources[i], 0, &values[i], self->error));
            }
        }
        GAMC_TRY(gamc_store_append(&file->store, 1, values, self->error));
    }
    return GAMC_OK;
}

void gamc_warn_of_gaps(const reader *self) {
    if (self->gap_count > 0) {
        gamc_log(self->host, GAMC_LOG_WARNING,
                 "%s: a value is missing, and counts as NaN (%zu in all)",
                 place(self, self->first_gap), self->gap_count);
    }
}

gamc_status gamc_read_draws(gamc_chain_file *file, gamc_arena *scratch, gamc_text_file *source,
                            const gamc_host *host, gamc_error *error) {
    reader self = {.file = file, .scratch = scratch, .host = host, .error = error};
    const char *body = source->text + strspn(source->text, " \t\n");
    const char *rows = strchrnul(body, '\n');
    const bool as_written =
        is_header_as_written(body) || !strstr(body, "lp__") || !rows[strspn(rows, " \n")];
    GAMC_TRY(as_written ? read_strictly(&self, source->text) : read_as_table(&self, source));
    gamc_warn_of_gaps(&self);
    return GAMC_OK;
}
