#include "columns.h"

#include <math.h>

static uint32_t place_of(column_map *columns, const char *name) {
    for (uint32_t i = 1; i < columns->count; i++) {
        if (strcmp(columns->names[i], name) == 0) {
            return i;
        }
    }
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
    columns->flags = gamc_allocate(arena, most, sizeof *columns->flags);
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
            const uint32_t place = columns->places[each][i] = place_of(columns, name);
            columns->flags[place] |= gamc_child_statistic_flags(&children[each], i);
            if (columns->flags[place] & GAMC_STATISTIC_UNDEFINED_WHEN_IDLE) {
                columns->idle[place] = NAN;
            }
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
