/* In place of a header, comments may list the columns by number:
 *
 *     # Column 1: BJD                     #   1 BJD   Barycentric date [d]
 *     # Column 2: RV (km/s)               #   2 RV    Radial velocity [km/s]
 */
#include "names.h"

#include <stdlib.h>

/* The text that follows this number, or NULL. */
static const char *entry_for(const char *text, size_t number) {
    text += strspn(text, " \t([");
    char word[sizeof "column"] = "";
    const size_t letters = strspn(text, "COLUMNcolumn");
    if (letters >= sizeof word || !gamc_listed("|col|column", memcpy(word, text, letters))) {
        return NULL;
    }
    text += letters + strspn(text + letters, " .#([");
    char *end = NULL;
    if (!is_digit(*text) || strtoul(text, &end, 10) != number) {
        return NULL;
    }
    const size_t gap = strspn(end, " \t.:)]=-");
    return gap > 0 && end[gap] != '\0' && !is_digit(end[gap]) ? end + gap : NULL;
}

/* The name ends where its explanation starts. The unit is in the last brackets. */
static gamc_column read_entry(gamc_arena *arena, const char *text) {
    static const char *const ends[] = {"  ", "\t", " - ", ": ", ", ", " (", " ["};
    gamc_column column = {.unit = ""};
    gamc_name_column(arena, trim((char *)gamc_copy_text(arena, text)), &column);
    size_t length = strlen(column.name);
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        const char *end = strstr(column.name, ends[i]);
        length = end && (size_t)(end - column.name) < length ? (size_t)(end - column.name) : length;
    }
    const char *rest = column.name + length + strspn(column.name + length, " \t");
    if (*rest == '(' || *rest == '[') {
        column.unit = gamc_print_text(arena, "%.*s", (int)strcspn(rest + 1, ")]"), rest + 1);
    }
    column.name = gamc_print_text(arena, "%.*s", (int)length, column.name);
    return column;
}

gamc_status gamc_take_legend(reader *self, gamc_error *error) {
    gamc_table *table = self->table;
    gamc_column *listed = gamc_allocate(self->scratch, table->column_count, sizeof *listed);
    GAMC_TRY(gamc_arena_check(self->scratch, error));
    size_t count = 0;
    size_t expected = 0;
    size_t start = 0;
    for (const source_line *line = self->lines; line < self->lines + self->first; line++) {
        /* Numbered notes may come before the list, or after it. */
        if (expected == 0 && entry_for(line->text, 1)) {
            count = 0;
            start = line->number;
        }
        const char *entry = count < table->column_count ? entry_for(line->text, count + 1) : NULL;
        if (entry) {
            listed[count] = read_entry(table->arena, entry);
            expected += self->expected && self->expected(listed[count].name);
            count++;
        }
    }
    if (count > 1 && (self->expected ? expected > 0 : count == self->filled)) {
        memcpy(table->body->columns, listed, count * sizeof *listed);
        table->header_line = start;
    }
    return gamc_arena_check(table->arena, error);
}
