#include "tables.h"

#include "astronomy/data/observations.h"
#include "astronomy/transits/transits.h"
#include "sdk/table/details.h"

#include <math.h>

void fuzz_read_cells(gamc_arena *arena, const char *path) {
    gamc_table table;
    gamc_error error;
    if (!fuzz_accepted(gamc_read_table(arena, path, &table, &error), &error)) {
        return;
    }
    PROMISE(table.row_count > 0 && table.column_count > 0, gamc_table_labels(&table));
    for (size_t row = 0; row < table.row_count; row++) {
        for (size_t column = 0; column < table.column_count; column++) {
            const char *cell = gamc_table_cell(&table, row, column);
            double value = NAN;
            const gamc_status status =
                table.columns[column].kind == GAMC_COLUMN_DATES
                    ? gamc_table_date(&table, row, column, &value, &error)
                    : gamc_table_number(&table, row, column, 0, &value, &error);
            if (fuzz_accepted(status, &error)) {
                PROMISE(isfinite(value) && !gamc_table_missing(&table, row, column), cell);
            }
        }
    }
}

/* The model itself would spend the time on its search for periods. */
void fuzz_read_velocities(gamc_arena *arena, const gamc_host *host, const gamc_value *options) {
    observations data;
    gamc_error error;
    if (!fuzz_accepted(read_observations(host, options, arena, &data, &error), &error)) {
        return;
    }
    for (size_t i = 0; i < data.count; i++) {
        PROMISE(isfinite(data.time[i]) && isfinite(data.velocity[i]) && isfinite(data.sigma[i]),
                "");
        PROMISE(data.sigma[i] > 0.0 && data.instrument[i] < data.instrument_count, "");
        PROMISE(i == 0 || data.time[i - 1] <= data.time[i], "");
    }
}

void fuzz_read_transits(gamc_arena *arena, const gamc_host *host, const gamc_value *options) {
    transit_table data = {0};
    gamc_error error;
    if (!fuzz_accepted(read_transits(host, options, false, arena, &data, &error), &error)) {
        return;
    }
    for (size_t i = 0; i < data.count; i++) {
        PROMISE(isfinite(data.time[i]) && data.sigma[i] > 0.0 &&
                    data.epoch[i] == rint(data.epoch[i]),
                "");
        PROMISE(data.planet[i] < data.planet_count && data.planets[data.planet[i]].period > 0.0,
                "");
    }
}
