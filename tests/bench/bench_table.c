/* The CPU time to read three columns of numbers, at several sizes, beside that of strtod alone. */
#include "sdk/table/details.h"
#include "support/text/characters.h"

#include <gamc/sdk/table.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { COLUMNS = 3, LONGEST_ROW = 64, MOST_ROWS = 1000000 };

static double seconds_since(clock_t start) {
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static gamc_status measure(gamc_arena *arena, size_t rows, gamc_error *error) {
    char *text = gamc_allocate(arena, rows + 1, LONGEST_ROW);
    GAMC_TRY(gamc_arena_check(arena, error));
    char *const first_row = stpcpy(text, "time,rv,err\n");
    char *end = first_row;
    for (size_t i = 0; i < rows; i++) {
        const double t = (double)i;
        end += snprintf(end, LONGEST_ROW, "%.6f,%.3f,%.2f\n", 2450000.0 + 0.01 * t, 50.0 * sin(t),
                        2.0 + cos(t));
    }
    clock_t start = clock();
    double bare_sum = 0.0;
    for (char *at = first_row; at < end; at++) {
        bare_sum += strtod(at, &at);
    }
    const double bare = seconds_since(start);

    start = clock();
    gamc_text_file file;
    gamc_table table;
    double *values[COLUMNS];
    GAMC_TRY(gamc_decode_text(arena, "bench", text, (size_t)(end - text), &file, error));
    GAMC_TRY(gamc_parse_table(arena, &file, NULL, &table, error));
    for (size_t j = 0; j < COLUMNS; j++) {
        GAMC_TRY(gamc_table_numbers(&table, j, &values[j], error));
    }
    const double whole = seconds_since(start);
    double sum = 0.0;
    for (size_t i = 0; i < rows * COLUMNS; i++) {
        sum += values[i % COLUMNS][i / COLUMNS];
    }
    printf("%8zu rows: %.2f us a row, %.1f times strtod\n", rows, 1e6 * whole / (double)rows,
           whole / bare);
    return sum == bare_sum ? GAMC_OK : GAMC_FAIL(error, "the numbers differ from strtod's");
}

int main(void) {
    gamc_error error = {0};
    for (size_t rows = MOST_ROWS / 100; rows <= MOST_ROWS; rows *= 10) {
        gamc_arena arena = {0};
        const gamc_status status = measure(&arena, rows, &error);
        gamc_arena_free(&arena);
        if (status != GAMC_OK) {
            fprintf(stderr, "%s\n", error.message);
            return 1;
        }
    }
    return 0;
}
