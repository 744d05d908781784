#include "names.h"

enum { LONGEST_NAME = 100 };

static const char units[] =
    "d|day|days|s|sec|h|hr|min|yr|m|km|cm|mm|g|kg|au|deg|rad|mas|mag|dex|k|%|nm|"
    "angstrom|kms|ms|mps|kmps|unitless|dimensionless";
/* Of IPAC and RDB tables, and of data frames in print. */
static const char types[] = "double|float|real|int|integer|long|char|date|null|str|string|bool|"
                            "float32|float64|int32|int64|object|<dbl>|<chr>|<int>";
static const char prose[] = "and|of|the|in|from|for|with|by|are|is|was|were|to|at|on|data|series|"
                            "table|file|velocities|measurements|observations|=|-";

static bool opens(char letter) {
    return letter == '(' || letter == '[';
}

static int bracket_depth(const char *text) {
    int depth = 0;
    for (; *text; text++) {
        depth += opens(*text) - (*text == ')' || *text == ']');
    }
    return depth;
}

/* Moves cell `from` to place `to`, or with `join` onto the end of the cell there. */
static void move_cell(fields *line, size_t from, size_t to, char **end, bool join) {
    const size_t length = strlen(line->cells[from]);
    if (join) {
        *(*end)++ = ' ';
        memmove(*end, line->cells[from], length + 1);
        line->spans[to].end = line->spans[from].end;
    } else {
        line->cells[to] = *end = line->cells[from];
        line->spans[to] = line->spans[from];
    }
    *end += length;
}

static bool continues_name(const char *previous, char last, const char *cell) {
    const bool per_second = cell[0] == 's' && (cell[1] == '-' || cell[1] == '^');
    const bool offset = strcmp(cell, "-") == 0 || (last == '-' && is_digit(cell[0]));
    return (opens(cell[0]) && !opens(previous[0])) || cell[0] == '/' || last == '/' || per_second ||
           (offset && !opens(previous[0]) && gamc_listed("bjd|bjd -|jd|jd -|hjd|hjd -", previous));
}

const fields *gamc_split_names(reader *self, const char *text, char separator) {
    fields *line = &self->fields;
    gamc_split_line(self, text, separator);
    if (separator != BLANKS || line->filled != line->count) {
        return line;
    }
    size_t count = 0;
    char *end = NULL;
    int depth = 0;
    for (size_t i = 0; i < line->count; i++) {
        const bool join =
            count > 0 && end > line->cells[count - 1] &&
            (depth > 0 || continues_name(line->cells[count - 1], end[-1], line->cells[i]));
        depth += bracket_depth(line->cells[i]);
        count += !join;
        move_cell(line, i, count - 1, &end, join);
    }
    line->count = line->filled = count;
    return line;
}

void gamc_join_expected(reader *self, size_t width) {
    fields *line = &self->fields;
    size_t count = 0;
    char *end = NULL;
    for (size_t i = 0; i < line->count; i++) {
        char pair[LONGEST_NAME];
        const bool join = self->expected && count > 0 && count + line->count - i > width &&
                          snprintf(pair, sizeof pair, "%.*s %s", LONGEST_NAME,
                                   line->cells[count - 1], line->cells[i]) < LONGEST_NAME &&
                          self->expected(pair);
        count += !join;
        move_cell(line, i, count - 1, &end, join);
    }
    line->count = line->filled = count;
}

static bool is_unit(const char *cell) {
    const char *per = strchr(cell, '/');
    const bool speed = (per && gamc_listed("s|sec", per + 1 + (per[1] == ' '))) ||
                       strstr(cell, "s-1") || strstr(cell, "s^") || strstr(cell, "s⁻¹");
    const bool starts_with_metres = cell[0] == 'm' || (cell[0] != '\0' && cell[1] == 'm');
    return (speed && starts_with_metres && strlen(cell) <= sizeof "km s^{-1}") ||
           gamc_listed(units, cell);
}

const char *gamc_without_brackets(gamc_arena *arena, const char *text) {
    const int length = (int)strlen(text);
    const bool enclosed = length >= 2 && opens(text[0]) && strchr(")]", text[length - 1]);
    return gamc_print_text(arena, "%.*s", length - 2 * enclosed, text + enclosed);
}

void gamc_name_column(gamc_arena *arena, const char *cell, gamc_column *column) {
    size_t length = strlen(cell);
    size_t start = length > 0 && strchr(")]", cell[length - 1]) ? length - 1 : 0;
    while (start > 0 && !opens(cell[start])) {
        start--;
    }
    /* Without a space, "x[1]" and "e(RV)" are names. */
    const char *unit = start > 0 ? gamc_without_brackets(arena, cell + start) : "";
    if (start > 0 && (cell[start - 1] == ' ' || is_unit(unit))) {
        column->unit = unit;
        for (length = start; length > 0 && strchr(" _", cell[length - 1]);) {
            length--;
        }
    }
    column->name = gamc_print_text(arena, "%.*s", (int)length, cell);
}

size_t gamc_count_expected(const reader *self, const fields *line) {
    size_t count = 0;
    for (size_t i = 0; self->expected && i < line->count; i++) {
        count += self->expected(line->cells[i]);
    }
    return count;
}

bool gamc_is_prose(const fields *line) {
    for (size_t i = 0; i < line->count; i++) {
        const size_t length = strlen(line->cells[i]);
        if (gamc_listed(prose, line->cells[i]) ||
            (length > 0 && line->cells[i][length - 1] == ':')) {
            return true;
        }
    }
    return false;
}

static bool is_rdb_type(const char *cell) {
    cell += strspn(cell, "0123456789");
    return strcmp(cell, "N") == 0 || strcmp(cell, "S") == 0;
}

/* "(0.81)" is a value in a row, while "(1) (2) (3)" numbers the columns. */
static bool has_bracketed_value(const fields *line) {
    size_t bracketed = 0;
    bool fractional = false;
    for (size_t i = 0; i < line->filled; i++) {
        if (opens(line->cells[i][0]) && gamc_is_marked_number(line->cells[i])) {
            bracketed++;
            fractional = fractional || strpbrk(line->cells[i], ".,");
        }
    }
    return fractional || (bracketed > 0 && bracketed < line->filled);
}

/* One letter may as well be a name, so units count only where one of them is longer. */
static annotation classify(const reader *self, const fields *line) {
    size_t filled = 0;
    size_t unit_count = 0;
    size_t type_count = 0;
    bool telling = false;
    for (size_t i = 0; i < line->count; i++) {
        const char *cell = line->cells[i];
        const bool unit = is_unit(cell) || opens(cell[0]);
        filled += cell[0] != '\0' && cell[0] != '-';
        unit_count += unit;
        type_count += gamc_listed(types, cell) || is_rdb_type(cell);
        telling = telling || (unit && strlen(cell) > 1);
    }
    if (filled > 1 && type_count == filled) {
        return ANNOTATION_TYPES;
    }
    const bool names = gamc_count_expected(self, line) > 1 || gamc_is_prose(line);
    const bool mostly_units = telling && 2 * unit_count >= filled;
    return mostly_units && !names && !has_bracketed_value(line) ? ANNOTATION_UNITS
                                                                : ANNOTATION_NONE;
}

annotation gamc_find_annotation(reader *self, const source_line *line) {
    char separator = self->separator;
    if (line->text[strspn(line->text, " \t")] == '|') {
        separator = '|';
    } else if (!strchr(line->text, separator)) {
        separator = BLANKS;
    }
    return classify(self, gamc_split_names(self, line->text, separator));
}

/* The column under which a unit stands, going by the first row. */
static size_t column_under(const span *row, size_t count, span unit) {
    for (size_t j = 0; j < count; j++) {
        if (unit.start < row[j].end && row[j].start < unit.end) {
            return j;
        }
    }
    return GAMC_NO_COLUMN;
}

bool gamc_take_units(reader *self, const source_line *line) {
    enum { MOST_ALIGNED = 100 };
    gamc_table *table = self->table;
    span row[MOST_ALIGNED];
    const fields *cells = gamc_split_line(self, self->lines[self->first].text, self->separator);
    const size_t row_width = cells->count < MOST_ALIGNED ? cells->count : MOST_ALIGNED;
    memcpy(row, cells->spans, row_width * sizeof *row);

    gamc_find_annotation(self, line);
    const bool marked = self->separator == BLANKS ? self->bars != NULL
                                                  : strchr(line->text, self->separator) != NULL;
    const bool in_order = marked || cells->count == table->column_count;
    for (size_t i = 0; !in_order && i < cells->count; i++) {
        if (column_under(row, row_width, cells->spans[i]) == GAMC_NO_COLUMN) {
            return false;
        }
    }
    for (size_t i = 0; i < cells->count; i++) {
        const size_t j = in_order ? i : column_under(row, row_width, cells->spans[i]);
        if (j < table->column_count && !gamc_cell_missing(cells->cells[i])) {
            table->body->columns[j].unit = gamc_without_brackets(table->arena, cells->cells[i]);
        }
    }
    return true;
}
