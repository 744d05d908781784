#include "host/storage/checkpoint/columns.h"

#include "host/chain/coordinates.h"
#include "host/storage/checkpoint/format_1.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* The search begins at `hint`, which is the place unless something has changed. */
static size_t place_of(const gamc_texts *names, const char *name, size_t hint) {
    for (size_t i = 0; i < names->count; i++) {
        const size_t place = (hint + i) % names->count;
        if (strcmp(names->items[place], name) == 0) {
            return place;
        }
    }
    return GAMC_NEW_COLUMN;
}

/* `stored` are the names of the stored columns from `stored_first` on, and `names` those of the
 * run's from `first` on. */
static void match(gamc_column_map *map, gamc_arena *arena, const gamc_texts *stored,
                  size_t stored_first, const gamc_texts *names, size_t first) {
    bool *kept = gamc_allocate(arena, stored->count, sizeof *kept);
    for (size_t i = 0, hint = 0; kept && i < names->count; i++) {
        const size_t place = place_of(stored, names->items[i], hint);
        map->sources[first + i] = GAMC_NEW_COLUMN;
        if (place != GAMC_NEW_COLUMN) {
            map->sources[first + i] = stored_first + place;
            kept[place] = true;
            hint = place + 1;
        }
    }
    for (size_t i = 0; kept && !map->dropped && i < stored->count; i++) {
        if (!kept[i]) {
            map->dropped = gamc_copy_text(arena, stored->items[i]);
        }
    }
}

gamc_status gamc_map_columns(gamc_column_map *map, gamc_arena *arena,
                             const gamc_checkpoint *checkpoint, const gamc_chain *chain,
                             gamc_error *error) {
    gamc_texts statistics;
    gamc_texts values;
    gamc_name_columns(arena, chain, &statistics, &values);
    gamc_texts stored_statistics = checkpoint->statistic_names;
    gamc_texts stored_values = checkpoint->value_names;
    *map = (gamc_column_map){.stored_first_value =
                                 (size_t)GAMC_HOST_STATISTICS + stored_statistics.count,
                             .first_value = (size_t)GAMC_HOST_STATISTICS + statistics.count};
    map->stored_count = map->stored_first_value + stored_values.count;
    map->count = map->first_value + values.count;
    map->sources = gamc_allocate(arena, map->count, sizeof *map->sources);
    GAMC_TRY(gamc_arena_check(arena, error));
    if (checkpoint->record.version == 1) {
        gamc_name_format_1_statistics(arena, &checkpoint->identity, &statistics,
                                      &stored_statistics);
        GAMC_TRY(gamc_name_format_1_values(&values, &stored_values, error));
        GAMC_TRY(gamc_arena_check(arena, error));
    }
    for (size_t i = 0; i < GAMC_HOST_STATISTICS; i++) {
        map->sources[i] = i;
    }
    match(map, arena, &stored_values, map->stored_first_value, &values, map->first_value);
    match(map, arena, &stored_statistics, GAMC_HOST_STATISTICS, &statistics, GAMC_HOST_STATISTICS);
    map->differs = map->count != map->stored_count;
    for (size_t i = 0; i < map->count; i++) {
        map->differs |= map->sources[i] != i;
    }
    return gamc_arena_check(arena, error);
}

void gamc_map_values(const gamc_column_map *map, const double *stored, double *values) {
    for (size_t i = map->first_value; i < map->count; i++) {
        const size_t source = map->sources[i];
        values[i - map->first_value] =
            source == GAMC_NEW_COLUMN ? NAN : stored[source - map->stored_first_value];
    }
}

typedef struct converter {
    const gamc_column_map *map;
    gamc_chain *chain;
    bool has_new_value;
    gamc_stream stream;
    double *stored, *draw, *x, *reported;
} converter;

/* They stay NaN where the model cannot find the point. */
static gamc_status compute_new_values(converter *self, double *values, gamc_error *error) {
    gamc_evaluator *evaluator = &self->chain->evaluator;
    const gamc_column_map *map = self->map;
    gamc_copy(evaluator->target.dimension, self->chain->state.position, self->x);
    const gamc_status status = gamc_find_coordinates(evaluator, values, self->x, error);
    if (status != GAMC_OK) {
        return status == GAMC_REJECTED ? GAMC_OK : status;
    }
    GAMC_TRY(gamc_report(evaluator, self->x, &self->stream.random, self->reported, error));
    for (size_t i = 0; i < map->count - map->first_value; i++) {
        if (map->sources[map->first_value + i] == GAMC_NEW_COLUMN) {
            values[i] = self->reported[i];
        }
    }
    return GAMC_OK;
}

static gamc_status convert(converter *self, const gamc_store *from, gamc_store *to,
                           gamc_error *error) {
    const gamc_column_map *map = self->map;
    for (size_t row = 0; row < from->count; row++) {
        if (row % GAMC_BLOCK_ROWS == 0) {
            const size_t left = from->count - row;
            GAMC_TRY(gamc_store_read_rows(
                from, row, left < GAMC_BLOCK_ROWS ? left : GAMC_BLOCK_ROWS, self->stored, error));
        }
        const double *stored = self->stored + row % GAMC_BLOCK_ROWS * map->stored_count;
        for (size_t i = 0; i < map->count; i++) {
            self->draw[i] = map->sources[i] == GAMC_NEW_COLUMN ? NAN : stored[map->sources[i]];
        }
        if (self->has_new_value) {
            GAMC_TRY(compute_new_values(self, self->draw + map->first_value, error));
        }
        GAMC_TRY(gamc_store_append(to, 1, self->draw, error));
    }
    return GAMC_OK;
}

gamc_status gamc_convert_draws(gamc_chain_record *chain_record, const gamc_column_map *map,
                               const char *path, gamc_error *error) {
    gamc_store from = chain_record->store;
    chain_record->store = (gamc_store){.columns = map->count,
                                       .budget = from.budget,
                                       .path = path,
                                       .scratch_folder = from.scratch_folder};
    gamc_chain *chain = &chain_record->chain;
    converter self = {.map = map,
                      .chain = chain,
                      .stored = gamc_doubles(&from.arena, GAMC_BLOCK_ROWS * map->stored_count),
                      .draw = gamc_doubles(&from.arena, map->count),
                      .x = gamc_doubles(&from.arena, chain->evaluator.target.dimension),
                      .reported = gamc_doubles(&from.arena, map->count - map->first_value)};
    gamc_stream_open(&self.stream, chain->run.seed, chain->number, GAMC_STREAM_RESUME);
    for (size_t i = map->first_value; i < map->count; i++) {
        self.has_new_value |= map->sources[i] == GAMC_NEW_COLUMN;
    }
    gamc_status status = gamc_arena_check(&from.arena, error);
    if (status == GAMC_OK) {
        status = convert(&self, &from, &chain_record->store, error);
    }
    gamc_store_close(&from);
    return status;
}
