/* The data that a caller adds to a context: bytes, and tables, which are kept as CSV. */
#include "host/api/context.h"

#include "host/system/in_memory.h"

#include <gamc/sdk/format.h>

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* On success the context owns the bytes. */
static gamc_status keep_input(gamc_context *context, gamc_memory_input added, gamc_error *error) {
    const char *name = added.name;
    if (!name[0] || strchr(name, '/') || strcmp(name, ".") == 0 || strcmp(name, "..") == 0 ||
        strlen(name) > NAME_MAX) {
        return GAMC_REFUSE(error, NULL,
                           "data cannot be named '%s'. Give a name that a file could have, "
                           "without a folder.",
                           name);
    }
    gamc_resources *resources = &context->resources;
    gamc_memory_input *input = gamc_find_memory_input(resources, name);
    if (!input) {
        gamc_memory_input *inputs =
            gamc_grow(&context->arena, resources->inputs, resources->input_count, sizeof *inputs);
        const char *copy = gamc_copy_text(&context->arena, name);
        GAMC_TRY(gamc_arena_check(&context->arena, error));
        resources->inputs = inputs;
        input = &inputs[resources->input_count++];
        *input = (gamc_memory_input){.name = copy};
    }
    free(input->bytes);
    added.name = input->name;
    *input = added;
    return GAMC_OK;
}

static gamc_status add_input(gamc_context *context, gamc_memory_input added, gamc_printer *print,
                             const void *source, gamc_error *error) {
    gamc_call call;
    gamc_begin_call(&call, context, NULL);
    gamc_status status =
        gamc_print_to_memory(print, source, &added.bytes, &added.size, &call.error);
    if (status == GAMC_OK) {
        status = keep_input(context, added, &call.error);
    }
    if (status != GAMC_OK) {
        free(added.bytes);
    }
    return gamc_end_call(&call, status, error);
}

typedef struct span {
    const void *bytes;
    size_t size;
} span;

static gamc_status print_bytes(FILE *file, const void *source, gamc_error *error) {
    const span *self = source;
    return self->size == 0 || fwrite(self->bytes, 1, self->size, file) == self->size
               ? GAMC_OK
               : gamc_out_of_memory(error);
}

gamc_status gamc_add_bytes(gamc_context *context, const char *name, const void *bytes, size_t size,
                           gamc_error *error) {
    if (!context || !name || (!bytes && size > 0)) {
        return gamc_refuse_null(__func__, error);
    }
    return add_input(context, (gamc_memory_input){.name = name}, print_bytes, &(span){bytes, size},
                     error);
}

typedef struct table {
    const char *name;
    size_t row_count, column_count;
    const gamc_input_column *columns;
} table;

static gamc_status check_columns(const table *self, gamc_error *error) {
    if (self->row_count == 0 || self->column_count == 0) {
        return GAMC_REFUSE(error, self->name, "the table has no %s",
                           self->column_count == 0 ? "columns" : "rows");
    }
    for (size_t i = 0; i < self->column_count; i++) {
        const gamc_input_column *column = &self->columns[i];
        double number = 0.0;
        /* A reader would take a header of numbers for a row. */
        if (!column->name || !column->name[0] || gamc_parse_number(column->name, &number)) {
            return GAMC_REFUSE(error, self->name, "column %zu needs a name that is not a number",
                               i + 1);
        }
        if (!column->numbers == !column->texts) {
            return GAMC_REFUSE(error, self->name, "the column '%s' needs either numbers or texts",
                               column->name);
        }
    }
    return GAMC_OK;
}

static void print_escaped(FILE *file, const char *text) {
    for (; *text; text++) {
        if (*text == '"') {
            fputc('"', file);
        }
        fputc(*text, file);
    }
}

/* The table reader takes a line that starts with "# for a comment, and trims each cell. */
static void print_quoted(FILE *file, const char *text, const char *unit) {
    fputs(text[0] == '#' ? "\" " : "\"", file);
    print_escaped(file, text);
    if (unit && unit[0]) {
        fputs(" [", file);
        print_escaped(file, unit);
        fputc(']', file);
    }
    fputc('"', file);
}

/* "inf" could pass for a column's name, so it is written as a number too large to hold. */
static void print_number(FILE *file, double number) {
    if (isinf(number)) {
        fputs(number > 0.0 ? "1e999" : "-1e999", file);
    } else {
        fputs(isnan(number) ? "NaN" : gamc_exact(number).text, file);
    }
}

/* A missing value has a mark, as a row of one empty cell would be passed over as blank. */
static void print_cell(FILE *file, const gamc_input_column *column, size_t row) {
    if (column->numbers) {
        print_number(file, column->numbers[row]);
    } else if (column->texts[row] && column->texts[row][0]) {
        print_quoted(file, column->texts[row], NULL);
    } else {
        fputs("NA", file);
    }
}

static gamc_status print_table(FILE *file, const void *source, gamc_error *error) {
    const table *self = source;
    GAMC_TRY(check_columns(self, error));
    for (size_t i = 0; i < self->column_count; i++) {
        print_quoted(file, self->columns[i].name, self->columns[i].unit);
        fputc(i + 1 < self->column_count ? ',' : '\n', file);
    }
    for (size_t row = 0; row < self->row_count; row++) {
        for (size_t i = 0; i < self->column_count; i++) {
            print_cell(file, &self->columns[i], row);
            fputc(i + 1 < self->column_count ? ',' : '\n', file);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_add_table(gamc_context *context, const char *name, size_t row_count,
                           size_t column_count, const gamc_input_column *columns,
                           gamc_error *error) {
    if (!context || !name || !columns) {
        return gamc_refuse_null(__func__, error);
    }
    const gamc_memory_input added = {name, .row_count = row_count, .column_count = column_count};
    return add_input(context, added, print_table, &(table){name, row_count, column_count, columns},
                     error);
}
