#include "columns.h"

#include <math.h>

static uint32_t place_of(column_map *columns, const char *name) {
    for (uint32_t i = 1; i < columns->count; i++) {
        if (strcmp(columns->names[i], name) == 0) {
            return i;
        }
    }
    /* A step of another kernel truly has no leapfrogs and no divergence, but its energy is not 0.
     */
    columns->idle[columns->count] = strcmp(name, "energy__") == 0 ? NAN : 0.0;
    columns->names[columns->count] = name;
    return columns->count++;
}

gamc_status columns_create(column_map *columns, gamc_arena *arena, const gamc_child *children,
                           gamc_error *error) {
    size_t most = 1;
    for (seat each = 0; each < SEAT_COUNT; each++) {
        const size_t count = children[each].shape.statistic_count;
        columns->places[each] = gamc_allocate(arena, count, sizeof(uint32_t));
        most += count;
    }
    columns->names = gamc_allocate(arena, most, sizeof(const char *));
    columns->idle = gamc_doubles(arena, most);
    GAMC_TRY(gamc_arena_check(arena, error));
    columns->names[columns->count++] = "geometric__";
    for (seat each = 0; each < SEAT_COUNT; each++) {
        const gamc_kernel_shape *shape = &children[each].shape;
        for (uint32_t i = 0; i < shape->statistic_count; i++) {
            const char *name = shape->statistic_names[i];
            /* A child that is itself gamc must not hide this kernel's choice. */
            if (strstr(name, columns->names[0])) {
                name = gamc_print_text(arena, "inner_%s", name);
            }
            columns->places[each][i] = place_of(columns, name);
        }
    }
    return gamc_arena_check(arena, error);
}

void columns_fill(const column_map *columns, const gamc_child *children, seat taken,
                  double *statistics) {
    memcpy(statistics, columns->idle, columns->count * sizeof *statistics);
    statistics[0] = taken == GEOMETRIC;
    for (uint32_t i = 0; i < children[taken].shape.statistic_count; i++) {
        statistics[columns->places[taken][i]] = children[taken].statistics[i];
    }
}
