/* A column of cells such as "12.5 ± 0.3" becomes two: "RV" and "e_RV", as the CDS would name them.
 */
#include "reader.h"

static bool holds_pairs(const gamc_table *table, size_t column) {
    size_t pairs = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        pairs += gamc_is_pair(gamc_table_cell(table, row, column));
    }
    return 2 * pairs > table->row_count;
}

/* Ends `text` at its sign, and returns what follows that. */
static const char *cut_at_sign(const char *text) {
    char *sign = strstr(text, PLUS_MINUS);
    if (!sign) {
        return "";
    }
    const char *rest = trim(sign + strlen(PLUS_MINUS));
    *sign = '\0';
    trim((char *)text);
    return rest;
}

static void name_pair(gamc_arena *arena, const gamc_column *whole, gamc_column *halves) {
    const char *name = gamc_copy_text(arena, whole->name);
    cut_at_sign(name);
    halves[0] = (gamc_column){.name = name, .unit = whole->unit};
    halves[1] = (gamc_column){.name = *name ? gamc_print_text(arena, "e_%s", name) : "",
                              .unit = whole->unit};
}

gamc_status gamc_split_pairs(reader *self, gamc_error *error) {
    gamc_table *table = self->table;
    const gamc_table whole = *table;
    bool *paired = gamc_allocate(self->scratch, whole.column_count, sizeof *paired);
    GAMC_TRY(gamc_arena_check(self->scratch, error));
    size_t count = whole.column_count;
    for (size_t j = 0; self->has_pairs && j < whole.column_count; j++) {
        paired[j] = holds_pairs(table, j);
        count += paired[j];
    }
    if (count == whole.column_count) {
        return GAMC_OK;
    }
    const char **cells = gamc_allocate(table->arena, table->row_count * count, sizeof *cells);
    const gamc_declaration *declarations = table->body->declarations;
    GAMC_TRY(gamc_make_columns(self, count, error));
    for (size_t j = 0, to = 0; j < whole.column_count; to += 1 + paired[j++]) {
        table->body->columns[to] = whole.columns[j];
        table->body->declarations[to] = declarations[j];
        if (paired[j]) {
            name_pair(table->arena, &whole.columns[j], &table->body->columns[to]);
        }
        for (size_t row = 0; row < table->row_count; row++) {
            const char *cell = cells[row * count + to] = gamc_table_cell(&whole, row, j);
            if (paired[j]) {
                cells[row * count + to + 1] = cut_at_sign(cell);
            }
        }
    }
    table->body->cells = cells;
    return gamc_arena_check(table->arena, error);
}
