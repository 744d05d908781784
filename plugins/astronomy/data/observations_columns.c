/* Which column is which: the user's choice, else a usual name, else the usual order. */
#include "observations_file.h"
#include "observations_names.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include <stdlib.h>
#include <string.h>

enum { MEASURED_ROLES = ROLE_SIGMA + 1 };

const gamc_option observation_column_fields[] = {
    {.name = "time",
     .type = GAMC_TYPE_TEXT,
     .help = "the column of times, by its name or its number from 1"},
    {.name = "velocity",
     .type = GAMC_TYPE_TEXT,
     .help = "the column of velocities, by name or number"},
    {.name = "uncertainty",
     .type = GAMC_TYPE_TEXT,
     .help = "the column of uncertainties, by name or number"},
    {.name = "instrument",
     .type = GAMC_TYPE_TEXT,
     .help = "the column of instruments, by name or number, or none"},
    {.name = "ignore",
     .type = GAMC_TYPE_TEXT,
     .flags = GAMC_OPTION_LIST,
     .help = "columns, by name or number, whose groups or flags need no warning"},
    {0}};

static const char *role_name(role wanted) {
    return observation_column_fields[wanted].name;
}

bool find_column(const gamc_table *table, const char *name, size_t *column) {
    gamc_error unused;
    return gamc_table_column(table, name, NULL, column, &unused) == GAMC_OK;
}

bool is_taken(const data_file *file, size_t column) {
    for (role other = 0; other < ROLE_COUNT; other++) {
        if (file->columns[other] == column) {
            return true;
        }
    }
    for (size_t k = 0; k < file->traced_count; k++) {
        if (file->traced[k].value == column || file->traced[k].sigma == column) {
            return true;
        }
    }
    return false;
}

static bool is_measured(const gamc_column *column) {
    return column->kind == GAMC_COLUMN_NUMBERS || column->kind == GAMC_COLUMN_DATES;
}

/* A column of NaN keeps its place in the order, which a blank one between the others does not. */
static bool takes_a_place(const gamc_table *table, size_t column) {
    return is_measured(&table->columns[column]) || gamc_table_meant_as_numbers(table, column) ||
           (table->columns[column].kind == GAMC_COLUMN_EMPTY && !table->header_line &&
            *gamc_table_cell(table, 0, column));
}

size_t count_labels(const gamc_table *table, size_t column) {
    const char *labels[FEW_LABELS + 1];
    size_t count = 0;
    for (size_t row = 0; row < table->row_count && count <= FEW_LABELS; row++) {
        const char *cell = gamc_table_cell(table, row, column);
        size_t at = 0;
        while (at < count && strcmp(labels[at], cell) != 0) {
            at++;
        }
        if (at == count && !gamc_table_missing(table, row, column)) {
            labels[count++] = cell;
        }
    }
    return count;
}

static bool holds_labels(const gamc_table *table, size_t column) {
    const size_t count = count_labels(table, column);
    return count > 0 && count <= FEW_LABELS && 2 * count <= table->row_count;
}

/* A name that may be a correction's ties with any other velocity, so that the user chooses. */
static int rank_velocity_column(const gamc_table *table, size_t column) {
    enum { RANK_QUALIFIED_VELOCITY = 2 }; /* of a name such as "RV_obs" */
    const char *name = table->columns[column].name;
    if (!may_name_correction(name)) {
        return rank_velocity_name(name);
    }
    for (size_t j = 0; j < table->column_count; j++) {
        const int rank = j == column ? 0 : rank_velocity_name(table->columns[j].name);
        if (rank >= RANK_QUALIFIED_VELOCITY) {
            return rank;
        }
    }
    return rank_velocity_name(name);
}

/* 0 if the column's name does not suit the role, and otherwise the more, the better it does. An
 * uncertainty that follows another column of velocities is taken to be that column's, unless it is
 * named after the chosen one. Ranks of uncertainties are doubled, so that of two bare names, such
 * as "error", the one right after the velocity wins. */
static int rank_column(const data_file *file, role wanted, size_t column) {
    const gamc_table *table = &file->table;
    const char *name = table->columns[column].name;
    const gamc_declaration *declared = gamc_declaration_of(table, column);
    if (declared->auxiliary) {
        return 0;
    }
    if (wanted == ROLE_TIME) {
        const int rank = rank_time_name(name);
        return rank == 0 && declared->time_format && !declared->interval ? RANK_DECLARED_TIME
                                                                         : rank;
    }
    if (wanted == ROLE_VELOCITY) {
        return rank_velocity_column(table, column);
    }
    if (wanted == ROLE_INSTRUMENT) {
        const int rank = rank_instrument_name(name);
        const bool vague = rank == RANK_VAGUE_INSTRUMENT && !holds_labels(table, column);
        return vague || table->columns[column].kind == GAMC_COLUMN_EMPTY ? 0 : rank;
    }
    const size_t velocity = file->columns[ROLE_VELOCITY];
    const bool known = velocity != GAMC_NO_COLUMN;
    const int rank = rank_sigma_name(name, known ? table->columns[velocity].name : "");
    const bool after_velocity = known && column == velocity + 1;
    const bool after_other = column > 0 && !gamc_declaration_of(table, column - 1)->auxiliary &&
                             rank_velocity_name(table->columns[column - 1].name) > 0 && known &&
                             !after_velocity;
    if (rank == 0 || (after_other && rank < RANK_PAIRED_SIGMA)) {
        return 0;
    }
    return 2 * rank + (after_velocity && rank == RANK_BARE_SIGMA);
}

static gamc_status choose_by_name(data_file *file, role wanted, gamc_error *error) {
    enum { FILLED_BONUS = 100 }; /* above any rank: "time" may hold only the hour, beside a date */
    const gamc_table *table = &file->table;
    size_t best = GAMC_NO_COLUMN;
    size_t rival = GAMC_NO_COLUMN;
    int best_rank = 0;
    for (size_t j = 0; j < table->column_count; j++) {
        int rank = is_taken(file, j) ? 0 : rank_column(file, wanted, j);
        rank +=
            rank && wanted != ROLE_INSTRUMENT && is_measured(&table->columns[j]) ? FILLED_BONUS : 0;
        if (rank > best_rank) {
            best = j;
            best_rank = rank;
            rival = GAMC_NO_COLUMN;
        } else if (rank > 0 && rank == best_rank) {
            rival = j;
        }
    }
    if (rival != GAMC_NO_COLUMN) {
        return GAMC_REFUSE(error, gamc_table_header_place(table),
                           "both %s and %s could be the %s; choose one, as in `columns: {%s: %zu}`",
                           gamc_table_label(table, best), gamc_table_label(table, rival),
                           role_name(wanted), role_name(wanted), best + 1);
    }
    file->columns[wanted] = best;
    return GAMC_OK;
}

gamc_status take_column(const data_file *file, const gamc_value *choice, size_t *column,
                        gamc_error *error) {
    size_t found = 0;
    GAMC_TRY(gamc_table_column(&file->table, choice->text, choice->where, &found, error));
    if (is_taken(file, found)) {
        return GAMC_REFUSE(error, choice->where, "%s of %s is chosen twice; each needs its own",
                           gamc_table_label(&file->table, found), file->table.path);
    }
    *column = found;
    return GAMC_OK;
}

static gamc_status take_choices(data_file *file, bool *chosen, gamc_error *error) {
    const gamc_value *choices = file_option(file, "columns");
    for (role wanted = 0; wanted < ROLE_COUNT; wanted++) {
        const gamc_value *choice = gamc_find(choices, role_name(wanted));
        chosen[wanted] = choice != NULL;
        if (!choice || (wanted == ROLE_INSTRUMENT && gamc_same_word(choice->text, "none"))) {
            continue;
        }
        GAMC_TRY(take_column(file, choice, &file->columns[wanted], error));
    }
    return GAMC_OK;
}

/* One list may serve several files, which need not all have its columns. */
static gamc_status take_ignored(data_file *file, gamc_error *error) {
    const gamc_table *table = &file->table;
    const gamc_value *list = gamc_find(file_option(file, "columns"), "ignore");
    file->ignored = gamc_allocate(table->arena, table->column_count, sizeof *file->ignored);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    for (size_t i = 0; list && i < list->count; i++) {
        const gamc_value *choice = &list->items[i];
        const bool shared = gamc_find(file->options, "columns")->count < file->file_count;
        size_t column = 0;
        if (!shared || find_column(table, choice->text, &column)) {
            GAMC_TRY(gamc_table_column(table, choice->text, choice->where, &column, error));
            file->ignored[column] = true;
        }
    }
    return GAMC_OK;
}

static gamc_status refuse_unknown(const data_file *file, role wanted, gamc_error *error) {
    return GAMC_REFUSE(error, gamc_table_header_place(&file->table),
                       "cannot tell which column holds the %s; the columns are %s. A file needs "
                       "times, velocities and their uncertainties: name them, as in `columns: "
                       "{time: 1, velocity: 2, uncertainty: 3}`",
                       role_name(wanted), gamc_table_labels(&file->table));
}

/* The first row is enough to tell. */
static bool holds_julian_dates(const gamc_table *table, size_t column) {
    if (table->columns[column].kind != GAMC_COLUMN_NUMBERS) {
        return table->columns[column].kind == GAMC_COLUMN_DATES;
    }
    const long first = strtol(gamc_table_cell(table, 0, column), NULL, 10);
    return first > 2400000 && first < 2500000;
}

/* Under a header that names no time, one column of dates among the others can only be it. */
static void choose_by_content(data_file *file) {
    const gamc_table *table = &file->table;
    size_t found = GAMC_NO_COLUMN;
    size_t count = 0;
    for (size_t j = 0; j < table->column_count; j++) {
        if (!is_taken(file, j) && holds_julian_dates(table, j)) {
            found = j;
            count++;
        }
    }
    if (count == 1 && file->columns[ROLE_TIME] == GAMC_NO_COLUMN &&
        file->columns[ROLE_VELOCITY] != GAMC_NO_COLUMN) {
        file->columns[ROLE_TIME] = found;
    }
}

/* Counts the free columns of numbers or dates, and lists the first `needed`. In a file without a
 * header that is one column short, a first column that looks like row numbers is the time. */
static size_t list_spare(const data_file *file, size_t needed, size_t *spare) {
    const gamc_table *table = &file->table;
    size_t count = 0;
    for (size_t j = 0; j < table->column_count; j++) {
        if (!is_taken(file, j) && !gamc_declaration_of(table, j)->auxiliary &&
            takes_a_place(table, j) && count++ < needed) {
            spare[count - 1] = j;
        }
    }
    if (count + 1 == needed && table->columns[0].kind == GAMC_COLUMN_INDEX &&
        file->columns[ROLE_TIME] == GAMC_NO_COLUMN && !is_taken(file, 0) && !table->header_line) {
        memmove(spare + 1, spare, count++ * sizeof *spare);
        spare[0] = 0;
    }
    return count;
}

/* Under a header, only where no other column could be meant. */
static gamc_status choose_by_order(data_file *file, gamc_error *error) {
    const gamc_table *table = &file->table;
    role open[MEASURED_ROLES];
    size_t spare[MEASURED_ROLES];
    size_t needed = 0;
    for (role wanted = 0; wanted < (role)MEASURED_ROLES; wanted++) {
        if (file->columns[wanted] == GAMC_NO_COLUMN) {
            open[needed++] = wanted;
        }
    }
    if (needed == 0) {
        return GAMC_OK;
    }
    const size_t count = list_spare(file, needed, spare);
    if (count < needed || (count > needed && table->header_line)) {
        return refuse_unknown(file, open[count < needed ? count : 0], error);
    }
    for (size_t i = 0; i < needed; i++) {
        /* Where one name is usual, an unknown one more likely holds something else. */
        if (table->header_line && needed == 1 && open[i] == ROLE_SIGMA &&
            !file_option(file, "columns")) {
            return refuse_unknown(file, open[i], error);
        }
        file->columns[open[i]] = spare[i];
    }
    if (table->header_line) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s: not all names are usual ones, so by their order the time is %s, the velocity "
                 "%s and the uncertainty %s; `columns` sets them",
                 gamc_table_header_place(table), gamc_table_label(table, file->columns[ROLE_TIME]),
                 gamc_table_label(table, file->columns[ROLE_VELOCITY]),
                 gamc_table_label(table, file->columns[ROLE_SIGMA]));
    }
    return GAMC_OK;
}

/* Whether at least nine rows in ten have a value. */
static bool is_full(const gamc_table *table, size_t column) {
    size_t filled = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        filled += !gamc_table_missing(table, row, column);
    }
    return 10 * filled >= 9 * table->row_count;
}

/* Between blanks, "HARPS N" and "HARPS S" are two cells each, and would count as one instrument.
 * The second word may also be a remark, so this only warns. */
static void check_second_word(const data_file *file, size_t column) {
    const gamc_table *table = &file->table;
    const size_t next = column + 1;
    if (next == table->column_count || *table->columns[next].name ||
        table->columns[next].kind == GAMC_COLUMN_NUMBERS) {
        return;
    }
    for (size_t row = 1; row < table->row_count; row++) {
        if (strcmp(gamc_table_cell(table, row, column), gamc_table_cell(table, row - 1, column)) ==
                0 &&
            strcmp(gamc_table_cell(table, row, next), gamc_table_cell(table, row - 1, next)) != 0) {
            gamc_log(file->host, GAMC_LOG_WARNING,
                     "%s: the instrument is \"%s\" as in the row before, though the next word "
                     "differs; if that is part of the name, put the names in quotes",
                     gamc_table_where(table, row),
                     gamc_excerpt(table->arena, gamc_table_cell(table, row, column)));
            return;
        }
    }
}

/* Without a header, a few words right after the uncertainty name the instruments. */
static void look_for_instruments(data_file *file) {
    const gamc_table *table = &file->table;
    for (size_t j = 0; j < table->column_count; j++) {
        const bool words = table->columns[j].kind == GAMC_COLUMN_TEXT;
        const bool fourth = !*table->columns[j].name && j == file->columns[ROLE_SIGMA] + 1;
        if (table->columns[j].kind == GAMC_COLUMN_EMPTY &&
            rank_instrument_name(table->columns[j].name) > RANK_VAGUE_INSTRUMENT) {
            gamc_log(file->host, GAMC_LOG_WARNING,
                     "%s: %s is empty, so all rows are taken to be from one instrument",
                     gamc_table_header_place(table), gamc_table_label(table, j));
        }
        if (words && fourth && !is_taken(file, j) && !file->ignored[j] && holds_labels(table, j) &&
            is_full(table, j)) {
            file->columns[ROLE_INSTRUMENT] = j;
            check_second_word(file, j);
            return;
        }
    }
    if (gamc_remarks_of(table)->interlude.number) {
        gamc_log(file->host, GAMC_LOG_WARNING,
                 "%s:%zu: all rows are taken to be from one instrument, though the comment \"%s\" "
                 "parts them; give each instrument a file or a label, or say `columns: "
                 "{instrument: none}`",
                 table->path, gamc_remarks_of(table)->interlude.number,
                 gamc_excerpt(table->arena, gamc_remarks_of(table)->interlude.text));
    }
}

/* Whether commas seem to be both the separator and the decimal mark, as in "50002,6657,-52,9,4,1".
 * Every cell is then a whole number. */
static bool split_at_decimal_commas(const gamc_table *table) {
    bool whole = !table->header_line && table->column_count > (size_t)MEASURED_ROLES + 1;
    for (size_t row = 0; whole && row < table->row_count; row++) {
        for (size_t j = 0; whole && j < table->column_count; j++) {
            const char *cell = gamc_table_cell(table, row, j);
            whole = cell[strspn(cell, "+-0123456789")] == '\0';
        }
    }
    return whole;
}

gamc_status choose_columns(data_file *file, gamc_error *error) {
    bool chosen[ROLE_COUNT];
    for (role wanted = 0; wanted < ROLE_COUNT; wanted++) {
        file->columns[wanted] = GAMC_NO_COLUMN;
    }
    GAMC_TRY(take_choices(file, chosen, error));
    GAMC_TRY(choose_indicator_columns(file, error));
    GAMC_TRY(take_ignored(file, error));
    file->one_instrument =
        chosen[ROLE_INSTRUMENT] && file->columns[ROLE_INSTRUMENT] == GAMC_NO_COLUMN;
    if (!chosen[ROLE_TIME] && split_at_decimal_commas(&file->table)) {
        return GAMC_REFUSE(error, gamc_table_where(&file->table, 0),
                           "all %zu columns hold whole numbers, as if decimal commas had split "
                           "them; separate the cells by semicolons, or give `columns`",
                           file->table.column_count);
    }
    for (role wanted = 0; wanted < ROLE_COUNT; wanted++) {
        if (!chosen[wanted]) {
            GAMC_TRY(choose_by_name(file, wanted, error));
        }
    }
    choose_by_content(file);
    GAMC_TRY(choose_by_order(file, error));
    for (role wanted = ROLE_VELOCITY; wanted <= ROLE_SIGMA; wanted++) {
        const size_t column = file->columns[wanted];
        if (!chosen[wanted] && holds_julian_dates(&file->table, column)) {
            return GAMC_REFUSE(error, gamc_table_header_place(&file->table),
                               "%s holds dates, so it is not the %s; say which column is which, as "
                               "in `columns: {time: %zu, velocity: ...}`",
                               gamc_table_label(&file->table, column), role_name(wanted),
                               column + 1);
        }
    }
    if (!chosen[ROLE_INSTRUMENT] && file->columns[ROLE_INSTRUMENT] == GAMC_NO_COLUMN) {
        look_for_instruments(file);
    }
    return GAMC_OK;
}
