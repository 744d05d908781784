/* Which column of a table of transits is which: as the user says, by its name, or by its cells. */
#include "astronomy/data/observations_names.h"
#include "reading.h"
#include "support/text/words.h"

#include <string.h>

const gamc_option transit_column_fields[] = {
    {.name = "time", .type = GAMC_TYPE_TEXT, .help = "the times of transit, by name or number"},
    {.name = "uncertainty", .type = GAMC_TYPE_TEXT, .help = "the times' uncertainties"},
    {.name = "epoch",
     .type = GAMC_TYPE_TEXT,
     .help = "the transits' numbers; the word none has them worked out from the times"},
    {.name = "planet",
     .type = GAMC_TYPE_TEXT,
     .help = "the planets' names or numbers; the word none makes each file one planet"},
    {0}};

static const char time_words[] = "tc|t0|tt|tmid|ttra|tobs|tn|mid|midtime|midpoint|transittime|time|"
                                 "times|t|centre|center|tcen";
static const char error_words[] = "e|err|errs|error|errors|sig|sigma|unc|uncert|uncertainty|sd|std|"
                                  "uncertainties|etc|ett|tcerr|terr|tterr|dtc|dt|σ|±|uppererror|"
                                  "lowererror|errup|errlo|errlow|errhi|errp|errm";
static const char derived_words[] = "ttv|oc|o|omc|res|resid|residual|model|pred|predicted|calc|lin|"
                                    "linear|dur|duration|tdv|depth|tpv|period|per|flag|f";
static const char epoch_names[] =
    "epoch|epochs|n|e|ntr|nt|ntransit|transit|transitnumber|transitno|"
    "transitnum|trnum|tnum|number|num|no|cycle|orbit|epochnumber|tn";
static const char planet_names[] = "planet|planets|pl|plname|planetname|planetid|planetnumber|koi|"
                                   "toi|name|letter|plletter|body|planetindex|pid|id|object";

enum { NAME_SIZE = 100 };

static bool is_in_word(char letter) {
    const char lower = gamc_lower(letter);
    return (lower >= 'a' && lower <= 'z') || (unsigned char)letter >= 0x80 ||
           (letter >= '0' && letter <= '9');
}

/* Copies the next word, and gives what follows it; NULL at the end. */
static const char *next_word(const char *text, char *word) {
    while (*text && !is_in_word(*text)) {
        text++;
    }
    size_t length = 0;
    for (; is_in_word(*text); text++) {
        if (length + 1 < NAME_SIZE) {
            word[length++] = *text;
        }
    }
    word[length] = '\0';
    return length > 0 ? text : NULL;
}

/* A word may be numbered, as in "err1". */
static bool has_word(const char *name, const char *list) {
    char word[NAME_SIZE];
    for (name = next_word(name, word); name; name = next_word(name, word)) {
        const bool listed = gamc_listed(list, word);
        word[strcspn(word, "0123456789")] = '\0';
        if (listed || (*word && gamc_listed(list, word))) {
            return true;
        }
    }
    return false;
}

static bool is_named(const char *name, const char *list) {
    char joined[NAME_SIZE];
    size_t length = 0;
    for (; *name && length + 1 < NAME_SIZE; name++) {
        if (is_in_word(*name)) {
            joined[length++] = *name;
        }
    }
    joined[length] = '\0';
    return length > 0 && gamc_listed(list, joined);
}

double days_in(const char *text) {
    static const struct {
        const char *spellings;
        double days;
    } units[] = {{"d|day|days", 1.0},
                 {"h|hr|hrs|hour|hours", 1.0 / 24},
                 {"min|mins|minute|minutes", 1.0 / 1440},
                 {"s|sec|secs|second|seconds", 1.0 / 86400}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (gamc_listed(units[i].spellings, text)) {
            return units[i].days;
        }
    }
    return 0.0;
}

double days_in_column(const gamc_column *column) {
    double days = 0.0;
    char word[NAME_SIZE];
    const char *first = next_word(column->name, word);
    for (const char *rest = first ? next_word(first, word) : NULL; rest;
         rest = next_word(rest, word)) {
        days = days_in(word);
    }
    return *column->unit ? days_in(column->unit) : days;
}

typedef struct column_cells {
    bool numbers, whole;
    size_t labels; /* different cells, counted to one more than there may be planets */
    double least, most;
} column_cells;

static column_cells look_at(const gamc_table *table, size_t column) {
    const gamc_column_kind kind = table->columns[column].kind;
    column_cells cells = {.numbers = kind == GAMC_COLUMN_NUMBERS || kind == GAMC_COLUMN_INDEX,
                          .least = INFINITY,
                          .most = -INFINITY};
    cells.whole = cells.numbers;
    const char *seen[MOST_BODIES + 1];
    for (size_t row = 0; row < table->row_count; row++) {
        double value = 0.0;
        gamc_error unused;
        if (gamc_table_missing(table, row, column)) {
            continue;
        }
        if (cells.numbers && gamc_table_number(table, row, column, 0, &value, &unused) == GAMC_OK) {
            cells.whole &= value == rint(value);
            cells.least = fmin(cells.least, value);
            cells.most = fmax(cells.most, value);
        }
        const char *cell = gamc_table_cell(table, row, column);
        size_t k = 0;
        while (k < cells.labels && strcmp(seen[k], cell) != 0) {
            k++;
        }
        if (k == cells.labels && k <= MOST_BODIES) {
            seen[cells.labels++] = cell;
        }
    }
    return cells;
}

/* 0 where the name does not fit the role, and otherwise the more, the surer it is. */
static int rank_by_name(const gamc_column *column, const column_cells *cells, transit_role role) {
    const char *name = column->name;
    const bool is_error = has_word(name, error_words);
    const bool is_derived = has_word(name, derived_words);
    switch (role) {
    case TIME_COLUMN:
        if (is_error || is_derived || cells->whole || column->kind == GAMC_COLUMN_TEXT) {
            return 0;
        }
        if (has_word(name, time_words) || is_named(name, time_words) || rank_time_name(name) > 2) {
            return 2;
        }
        return rank_time_name(name) > 0 || is_named(name, "transit|observed");
    case SIGMA_COLUMN:
        if (!is_error || !cells->numbers || (cells->whole && is_named(name, epoch_names))) {
            return 0;
        }
        return is_derived ? has_word(name, "ttv|oc|o|omc") : 2;
    case EPOCH_COLUMN:
        return cells->whole && is_named(name, epoch_names) ? 1 + has_word(name, "epoch|epochs") : 0;
    default:
        return is_named(name, planet_names) ? 1 + !is_named(name, "name|id|object") : 0;
    }
}

/* For a table without names. */
static int rank_by_cells(const gamc_table *table, const transit_columns *columns, size_t column,
                         const column_cells *cells, transit_role role) {
    const bool is_label = cells->labels <= MOST_BODIES && 3 * cells->labels <= table->row_count;
    switch (role) {
    case TIME_COLUMN:
        return table->columns[column].kind == GAMC_COLUMN_DATES ||
               (cells->numbers && !cells->whole && !is_label && cells->most - cells->least > 1.0 &&
                column + 1 < table->column_count);
    case SIGMA_COLUMN:
        return column == columns->of[TIME_COLUMN] + 1;
    case EPOCH_COLUMN:
        return cells->whole && !is_label;
    default:
        return is_label && cells->labels > 1;
    }
}

static bool is_taken(const transit_columns *columns, size_t column) {
    for (transit_role role = 0; role < TRANSIT_ROLES; role++) {
        if (columns->of[role] == column) {
            return true;
        }
    }
    return column == columns->other_sigma;
}

static bool are_two_sides(const char *first, const char *second) {
    static const char sides[] = "lo|low|lower|minus|m|neg|down|hi|high|up|upper|plus|p|pos|errup|"
                                "errlo|errlow|errhi|errp|errm|uppererror|lowererror|err1|err2";
    /* VizieR tells them apart as e_Tc and E_Tc, and others by a sign. */
    return gamc_same_word(first, second) || (has_word(first, sides) && has_word(second, sides)) ||
           (strchr(first, '+') && strchr(second, '-')) ||
           (strchr(first, '-') && strchr(second, '+'));
}

static gamc_status find_role(const gamc_table *table, const column_cells *cells, transit_role role,
                             transit_columns *columns, gamc_error *error) {
    const char *key = transit_column_fields[role].name;
    int best = 0;
    size_t found = GAMC_NO_COLUMN;
    size_t rival = GAMC_NO_COLUMN;
    for (size_t column = 0; column < table->column_count; column++) {
        if (is_taken(columns, column)) {
            continue;
        }
        const int rank = table->header_line > 0
                             ? rank_by_name(&table->columns[column], &cells[column], role)
                             : rank_by_cells(table, columns, column, &cells[column], role);
        if (rank > best) {
            best = rank;
            found = column;
            rival = GAMC_NO_COLUMN;
        } else if (rank == best && best > 0 && rival == GAMC_NO_COLUMN) {
            rival = column;
        }
    }
    if (role == SIGMA_COLUMN && rival != GAMC_NO_COLUMN &&
        are_two_sides(table->columns[found].name, table->columns[rival].name)) {
        columns->other_sigma = rival;
    } else if (rival != GAMC_NO_COLUMN) {
        return GAMC_REFUSE(
            error, gamc_table_where(table, 0),
            "either %s or %s could hold the %s. Say which, as in `columns: {%s: %zu}`",
            gamc_table_label(table, found), gamc_table_label(table, rival), key, key, found + 1);
    }
    if (found == GAMC_NO_COLUMN && role <= SIGMA_COLUMN) {
        return GAMC_REFUSE(error, gamc_table_where(table, 0),
                           "no column looks like the %s of a transit. Give its name or number, as "
                           "in `columns: {%s: %d}`",
                           key, key, (int)role + 2);
    }
    columns->of[role] = found;
    return GAMC_OK;
}

gamc_status choose_transit_columns(const gamc_table *table, const gamc_value *chosen,
                                   transit_columns *columns, gamc_error *error) {
    column_cells *cells = gamc_allocate(table->arena, table->column_count, sizeof *cells);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    for (size_t column = 0; column < table->column_count; column++) {
        cells[column] = look_at(table, column);
    }
    *columns = (transit_columns){{GAMC_NO_COLUMN, GAMC_NO_COLUMN, GAMC_NO_COLUMN, GAMC_NO_COLUMN},
                                 GAMC_NO_COLUMN};
    for (transit_role role = 0; role < TRANSIT_ROLES; role++) {
        const gamc_value *choice = gamc_find(chosen, transit_column_fields[role].name);
        if (choice && !(role > SIGMA_COLUMN && strcmp(choice->text, "none") == 0)) {
            size_t column = 0;
            GAMC_TRY(gamc_table_column(table, choice->text, choice->where, &column, error));
            if (is_taken(columns, column)) {
                return GAMC_REFUSE(error, choice->where, "%s of %s is given two roles",
                                   gamc_table_label(table, column), table->path);
            }
            columns->of[role] = column;
        }
    }
    for (transit_role role = 0; role < TRANSIT_ROLES; role++) {
        if (!gamc_find(chosen, transit_column_fields[role].name)) {
            GAMC_TRY(find_role(table, cells, role, columns, error));
        }
    }
    /* The index of pandas, or a count of all the rows, may pass for the epochs. */
    const size_t epoch = columns->of[EPOCH_COLUMN];
    if (epoch != GAMC_NO_COLUMN && !gamc_find(chosen, "epoch") &&
        table->columns[epoch].kind == GAMC_COLUMN_INDEX) {
        columns->of[EPOCH_COLUMN] = GAMC_NO_COLUMN;
    }
    return GAMC_OK;
}
