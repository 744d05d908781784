/* What a file declares of its cells outranks what they look like. A cell that it declares missing
 * is emptied, so that no caller can take it for a value. */
#include "reader.h"

#include <gamc/sdk/format.h>

#include <stdlib.h>

static const char null_keys[] =
    "null|nulls|nullval|nullvalue|nullvalues|missing|missingvalue|missingvalues|missingdata|"
    "missingvaluecode|fillvalue|nodata|nodatavalue|badvalue|blank|na|navalues";

/* Told from any other empty cell by its address. */
static const char emptied[1];

void gamc_empty_cell(gamc_table *table, size_t row, size_t column) {
    table->body->cells[row * table->column_count + column] = emptied;
}

bool gamc_table_declared_missing(const gamc_table *table, size_t row, size_t column) {
    return gamc_table_cell(table, row, column) == emptied;
}

const gamc_declaration *gamc_declaration_of(const gamc_table *table, size_t column) {
    return &table->body->declarations[column];
}

/* The CDS's standard has an explanation open with "*" for a note, then limits in brackets that face
 * either way, then "?" if cells may be blank or "?=value", then "+" or "-" if they are in order. */
void gamc_take_explanation(gamc_arena *arena, const char *text, gamc_declaration *declared) {
    text += strspn(text, " \t*");
    declared->description = gamc_copy_text(arena, text);
    if (*text == '[' || *text == ']') {
        text += 1 + strcspn(text + 1, "[]");
        text += *text != '\0';
        text += strspn(text, " *");
    }
    if (*text != '?') {
        return;
    }
    text += 1 + strspn(text + 1, " ");
    if (*text != '=') {
        return;
    }
    const char *value = text + 1 + strspn(text + 1, " ");
    size_t length = strcspn(value, " \t");
    const size_t sign = strspn(value, "+-");
    if (is_digit(value[sign]) || value[sign] == '.') {
        while (length > 1 && strchr("+-=,;", value[length - 1])) {
            length--;
        }
    } else if (value > text + 1) {
        return; /* the explanation itself, after an empty value */
    }
    declared->null = gamc_print_text(arena, "%.*s", (int)length, value);
}

/* VizieR's separated values have a comment for each column, whose parts are set off by tabs:
 *
 *     #Column  RV  (F7.3)  ?=-9.999 Radial velocity  [ucd=spect.dopplerVeloc]
 */
static void take_vizier_column(reader *self, const char *text) {
    gamc_table *table = self->table;
    const fields *words = gamc_split_line(self, text, BLANKS);
    if (words->count < 4 || strcmp(words->cells[0], "Column") != 0 || words->cells[2][0] != '(') {
        return;
    }
    for (size_t j = 0; j < table->column_count; j++) {
        if (strcmp(table->columns[j].name, words->cells[1]) == 0) {
            gamc_take_explanation(table->arena, text + words->spans[3].start,
                                  &table->body->declarations[j]);
            return;
        }
    }
}

/* The value in a remark such as "missing_value = -99", or NULL. It must be negative or start with
 * nines, since "missing values: 3" is a count. */
static const char *null_in_remark(gamc_arena *arena, const char *text) {
    char key[sizeof "missingvaluecode"] = "";
    size_t length = 0;
    for (; *text != ':' && *text != '='; text++) {
        if (*text == '\0' || (length + 1 == sizeof key && !is_blank(*text))) {
            return NULL;
        }
        if (!strchr(" \t_-", *text)) {
            key[length++] = *text;
        }
    }
    text += 1 + strspn(text + 1, " \t\"'");
    const bool sentinel = (text[0] == '-' && is_digit(text[1])) || strncmp(text, "99", 2) == 0;
    if (!sentinel || !gamc_listed(null_keys, key)) {
        return NULL;
    }
    return gamc_print_text(arena, "%.*s", (int)strcspn(text, " \t\"',;"), text);
}

static bool read_number(const char *text, double *value) {
    numeral number;
    if (!gamc_scan_numeral(text, &number)) {
        return false;
    }
    char plain[sizeof number.digits + sizeof "e-2147483648"];
    snprintf(plain, sizeof plain, "%se%d", number.digits, number.exponent);
    return gamc_parse_number(plain, value);
}

/* A null of -99 is written as -99.00 in a column with two decimals. */
static void empty_nulls(gamc_table *table, size_t column, const char *null) {
    double wanted = 0.0;
    const bool numeric = read_number(null, &wanted);
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = gamc_table_cell(table, row, column);
        double value = 0.0;
        if (numeric ? read_number(cell, &value) && value == wanted : strcmp(cell, null) == 0) {
            gamc_empty_cell(table, row, column);
        }
    }
}

void gamc_apply_nulls(reader *self) {
    gamc_table *table = self->table;
    const gamc_table_remarks *remarks = &table->body->remarks;
    const char *common = NULL;
    for (size_t i = 0; i < remarks->count; i++) {
        take_vizier_column(self, remarks->lines[i].text);
        if (!common) {
            common = null_in_remark(table->arena, remarks->lines[i].text);
        }
    }
    for (size_t j = 0; j < table->column_count; j++) {
        const char *own = table->body->declarations[j].null;
        if (own && *own) {
            empty_nulls(table, j, own);
        }
        if (common) {
            empty_nulls(table, j, common);
        }
    }
}
