/* A file as a sampler wrote it is read strictly, so that no damage is passed over. One that a
 * spreadsheet or a data frame has saved again goes to the table reader. */
#include "chain_file.h"

#include "run/machine.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/parse.h>
#include <gamc/sdk/summary.h>
#include <gamc/sdk/table.h>

#include <inttypes.h>
#include <math.h>

/* Of columns, and of comments: a run's million values, and room for the sampler's. */
enum { MOST_ENTRIES = 1100000 };

typedef struct reader {
    gamc_arena scratch;
    gamc_chain_file *file;
    gamc_text_file source;
    size_t last_line;
    bool ends_in_newline;
    bool last_row_broken;
    gamc_error *error;
} reader;

static const char *place(reader *self, size_t line) {
    return gamc_print_text(&self->scratch, "%s:%zu", self->file->path, line);
}

/* A spreadsheet's mark for a broken cell is damage, and no comment. */
static bool is_comment(const char *text) {
    static const char *const marks[] = {"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"};
    for (size_t i = 0; *text == '#' && i < sizeof marks / sizeof *marks; i++) {
        if (strncmp(text, marks[i], strlen(marks[i])) == 0) {
            return false;
        }
    }
    return *text == '#';
}

/* Leaves each comment as a line of spaces, so that the others keep their numbers. */
static gamc_status take_comments(reader *self) {
    self->last_line = 0;
    for (char *line = self->source.text; *line; self->last_line++) {
        if (self->file->comment_count > MOST_ENTRIES) {
            return GAMC_REFUSE(self->error, place(self, self->last_line),
                               "the file has more than the limit of %d comments", MOST_ENTRIES);
        }
        char *end = strchrnul(line, '\n');
        const char ending = *end;
        char *start = line + (*line == '"');
        if (is_comment(start)) {
            *end = '\0';
            gamc_take_comment(self->file, start + 1);
            memset(line, ' ', (size_t)(end - line));
            *end = ending;
        }
        self->ends_in_newline = ending == '\n';
        line = end + self->ends_in_newline;
    }
    return gamc_arena_check(self->file->arena, self->error);
}

/* Only a file's own comments can tell that a last line without its end is incomplete. */
static void drop_broken_line(reader *self) {
    char *end = strrchr(self->source.text, '\n');
    if (end && gamc_comment_text(self->file, "num_samples")) {
        self->last_row_broken = end[1 + strspn(end + 1, " \t,;")] != '\0';
        end[1] = '\0';
    }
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
    *rest = from[strspn(from, ", \t")] ? from + 1 : NULL; /* empty cells at the end are none */
    *end = '\0';
    return cell;
}

static void add_name(gamc_chain_file *file, const char *name) {
    const char **names = gamc_grow(file->arena, file->names, file->column_count, sizeof *names);
    if (names) {
        file->names = names;
        names[file->column_count++] = gamc_copy_text(file->arena, gamc_csv_original(name));
    }
    file->store.columns = file->column_count;
}

static gamc_status read_row(reader *self, char *rest, size_t line, double *row) {
    const gamc_chain_file *file = self->file;
    const char *hint = line == self->last_line && !self->ends_in_newline
                           ? " The line has no end, so the file may be cut off."
                           : "";
    size_t count = 0;
    for (; rest && count < file->column_count; count++) {
        const char *cell = next_cell(&rest);
        if (!gamc_parse_number(cell, &row[count])) {
            return GAMC_REFUSE(self->error, place(self, line),
                               "%s is \"%.200s\", which is no number. Each line holds one draw, as "
                               "the sampler wrote it.%s",
                               file->names[count], cell, hint);
        }
    }
    if (count < file->column_count || rest) {
        return GAMC_REFUSE(self->error, place(self, line),
                           "this draw has too %s values. The header names %zu.%s",
                           rest ? "many" : "few", file->column_count, hint);
    }
    return GAMC_OK;
}

static gamc_status read_strictly(reader *self) {
    gamc_chain_file *file = self->file;
    double *row = NULL;
    char *text = self->source.text;
    for (size_t line = 1; text; line++) {
        char *rest = strsep(&text, "\n");
        if (rest[strspn(rest, " \t,")] == '\0') {
            continue;
        }
        if (row) {
            GAMC_TRY(read_row(self, rest, line, row));
            GAMC_TRY(gamc_store_append(&file->store, 1, row, self->error));
        } else {
            while (rest && file->column_count < MOST_ENTRIES && !file->arena->failed) {
                add_name(file, next_cell(&rest));
            }
            if (rest && !file->arena->failed) {
                return GAMC_REFUSE(self->error, place(self, line),
                                   "the file has more than the limit of %d columns", MOST_ENTRIES);
            }
            row = gamc_doubles(file->arena, file->column_count);
            GAMC_TRY(gamc_arena_check(file->arena, self->error));
        }
    }
    return GAMC_OK;
}

static bool is_log_density(const char *name) {
    return strcmp(name, "lp__") == 0;
}

static bool holds_draws(const gamc_column *column) {
    return column->kind != GAMC_COLUMN_INDEX &&
           (column->kind != GAMC_COLUMN_EMPTY || *column->name);
}

static gamc_status read_as_table(reader *self, const gamc_host *host) {
    gamc_chain_file *file = self->file;
    gamc_table table;
    GAMC_TRY(gamc_parse_table(&self->scratch, &self->source, is_log_density, &table, self->error));
    gamc_log_table(host, &table);
    for (size_t i = 0; i < table.column_count; i++) {
        if (holds_draws(&table.columns[i])) {
            const gamc_column *column = &table.columns[i];
            /* The table reader takes the 1 of theta[1] for a unit. */
            add_name(file, gamc_print_text(&self->scratch, "%s%s%s", column->name,
                                           *column->unit ? "." : "", column->unit));
        }
    }
    double *values = gamc_doubles(file->arena, file->column_count);
    GAMC_TRY(gamc_arena_check(file->arena, self->error));
    for (size_t row = 0; row < table.row_count; row++) {
        double *value = values;
        for (size_t i = 0; i < table.column_count; i++) {
            if (!holds_draws(&table.columns[i])) {
                continue;
            }
            const bool is_special =
                gamc_parse_number(gamc_table_cell(&table, row, i), value) && !isfinite(*value);
            if (!is_special && gamc_table_missing(&table, row, i)) {
                *value = NAN;
            } else if (!is_special) {
                GAMC_TRY(gamc_table_number(&table, row, i, 0, value, self->error));
            }
            value++;
        }
        GAMC_TRY(gamc_store_append(&file->store, 1, values, self->error));
    }
    return GAMC_OK;
}

/* The rows that `key` steps give once they are thinned. */
static uint64_t stated_rows(const gamc_chain_file *file, const char *key) {
    const uint64_t steps = gamc_comment_count(file, key);
    const uint64_t thin = gamc_comment_count(file, "thin");
    const bool thinned = steps != GAMC_UNKNOWN_COUNT && thin != GAMC_UNKNOWN_COUNT && thin > 1;
    return thinned ? (steps + thin - 1) / thin : steps;
}

static gamc_status check_length(reader *self, bool partial, const gamc_host *host) {
    gamc_chain_file *file = self->file;
    const char *algorithm = gamc_comment_text(file, "algorithm");
    if (gamc_comment_count(file, "save_warmup") == 1 &&
        !(algorithm && strcmp(algorithm, "fixed_param") == 0)) {
        const uint64_t rows = stated_rows(file, "num_warmup");
        file->first_draw = rows < file->store.count ? rows : file->store.count;
    }
    const uint64_t draws = file->store.count - file->first_draw;
    const uint64_t stated = stated_rows(file, "num_samples");
    const bool unclosed =
        gamc_comment_text(file, "gamc_version") && !gamc_comment_text(file, "(Total)");
    file->cut_off =
        stated != GAMC_UNKNOWN_COUNT && (draws < stated || unclosed || self->last_row_broken);
    const char *where = place(self, self->last_line);
    const char *cause =
        draws < stated
            ? gamc_print_text(&self->scratch, "it has %" PRIu64 " of its %" PRIu64 " draws", draws,
                              stated)
            : "it lacks its closing comments";
    if (file->cut_off && (!partial || draws == 0)) {
        return GAMC_REFUSE(self->error, where,
                           "the file is cut off: %s. The run may have been stopped, or the disk "
                           "full.%s",
                           cause,
                           draws > 0 ? " To use the draws that are there, add --partial." : "");
    }
    if (draws == 0) {
        return GAMC_REFUSE(self->error, where, "the file holds no draws");
    }
    if (file->cut_off) {
        gamc_log(host, GAMC_LOG_WARNING, "%s is cut off: %s", file->path, cause);
    } else if (stated != GAMC_UNKNOWN_COUNT && draws > stated) {
        gamc_log(host, GAMC_LOG_WARNING, "%s has %" PRIu64 " draws, and its comments say %" PRIu64,
                 file->path, draws, stated);
    }
    return GAMC_OK;
}

static gamc_status read_file(reader *self, bool partial, const gamc_host *host) {
    gamc_chain_file *file = self->file;
    GAMC_TRY(gamc_read_text(&self->scratch, file->path, (size_t)(gamc_memory_bytes() / 2.0),
                            &self->source, self->error));
    GAMC_TRY(take_comments(self));
    drop_broken_line(self);
    const char *body = self->source.text + strspn(self->source.text, " \t\n");
    if (!*body) {
        return GAMC_REFUSE(self->error, place(self, self->last_line ? self->last_line : 1),
                           "the file is empty or cut off: it ends before its draws. The run may "
                           "have been stopped, or the disk full.");
    }
    const char *method = gamc_comment_text(file, "method");
    if (method && strcmp(method, "sample") != 0) {
        return GAMC_REFUSE(self->error, place(self, 1),
                           "this is the output of the method '%s'. A summary needs chains, from "
                           "the method 'sample'.",
                           method);
    }
    const bool has_density = strstr(body, "lp__") != NULL;
    if (!has_density && !method) {
        return GAMC_REFUSE(self->error, place(self, 1),
                           "the file has no column lp__, so it holds no draws. Give the files of "
                           "the csv writer, such as draws/chain-1.csv, or CmdStan's.");
    }
    const char *rows = strchrnul(body, '\n');
    const bool as_written =
        !has_density || strncmp(body, "lp__,", strlen("lp__,")) == 0 || !rows[strspn(rows, " \n")];
    GAMC_TRY(as_written ? read_strictly(self) : read_as_table(self, host));
    return check_length(self, partial, host);
}

gamc_status gamc_read_chain_file(gamc_chain_file *file, bool partial, const gamc_host *host,
                                 gamc_error *error) {
    reader self = {.file = file, .error = error};
    const gamc_status status = read_file(&self, partial, host);
    gamc_arena_free(&self.scratch);
    return status;
}
