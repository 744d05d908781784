/* The run that made stored draws, from the first file's columns and comments. */
#include "host/api/stored/stored.h"
#include "support/results/description_json.h"
#include "support/results/summary.h"

#include <stdlib.h>

/* The files' columns in the order of the run's table, where the comments give one. */
static const size_t *table_order(const gamc_chain_file *file) {
    const size_t count = file->column_count;
    double *places = gamc_doubles(file->arena, count);
    size_t *order = gamc_allocate(file->arena, count, sizeof *order);
    bool *taken = gamc_allocate(file->arena, count, sizeof *taken);
    if (file->arena->failed) {
        return NULL;
    }
    bool valid = gamc_read_numbers(gamc_comment_text(file, "table_order"), count, places) == count;
    for (size_t i = 0; valid && i < count; i++) {
        valid = places[i] >= 1.0 && places[i] <= (double)count && !taken[(size_t)places[i] - 1];
        if (valid) {
            taken[(size_t)places[i] - 1] = true;
            order[(size_t)places[i] - 1] = i;
        }
    }
    for (size_t i = 0; !valid && i < count; i++) {
        order[i] = i;
    }
    return order;
}

static int by_key_and_name(const void *left, const void *right) {
    const gamc_comment *a = left;
    const gamc_comment *b = right;
    const int order = strcmp(a->key, b->key);
    return order != 0 ? order : strcmp(a->name, b->name);
}

/* There may be a comment for each of a million columns, so they are sorted first. */
static gamc_status find_units(const gamc_chain_file *file, gamc_quantity *columns,
                              gamc_error *error) {
    const size_t count = file->comment_count;
    gamc_comment *sorted = gamc_allocate(file->arena, count, sizeof *sorted);
    GAMC_TRY(gamc_arena_check(file->arena, error));
    for (size_t i = 0; i < count; i++) {
        sorted[i] = file->comments[i];
    }
    qsort(sorted, count, sizeof *sorted, by_key_and_name);
    for (size_t i = 0; i < file->column_count; i++) {
        const gamc_comment wanted = {.key = "unit", .name = columns[i].name};
        const gamc_comment *unit = bsearch(&wanted, sorted, count, sizeof wanted, by_key_and_name);
        columns[i].unit = unit ? unit->value : NULL;
    }
    return GAMC_OK;
}

/* In the order that a run has them. */
enum { LOG_DENSITY, STATISTICS, VALUES, COLUMN_GROUPS };

static int group_of(const char *name) {
    if (strcmp(name, "lp__") == 0) {
        return LOG_DENSITY;
    }
    return gamc_ends_with(name, "__") ? STATISTICS : VALUES;
}

static gamc_status name_columns(gamc_stored *stored, gamc_error *error) {
    const gamc_chain_file *file = &stored->files[0];
    const char *where = gamc_print_text(&stored->arena, "%s:1", file->path);
    gamc_run *run = &stored->run;
    const size_t *order = table_order(file);
    gamc_quantity *columns = gamc_allocate(&stored->arena, file->column_count, sizeof *columns);
    stored->sources = gamc_allocate(&stored->arena, file->column_count, sizeof *stored->sources);
    GAMC_TRY(gamc_arena_check(&stored->arena, error));
    for (int group = 0; group < COLUMN_GROUPS; group++) {
        run->statistic_count = run->column_count;
        for (size_t i = 0; i < file->column_count; i++) {
            const char *name = file->names[order[i]];
            if (strcmp(name, "chain__") == 0 || strcmp(name, ".chain") == 0) {
                return GAMC_REFUSE(
                    error, where,
                    "the column %s shows that chains are joined here. Give a file for each.", name);
            }
            if (group == group_of(name)) {
                stored->sources[run->column_count] = (uint32_t)order[i];
                columns[run->column_count++].name = name;
            }
        }
    }
    run->columns = columns;
    GAMC_TRY(find_units(file, columns, error));
    return gamc_quantity_count(run) > 0
               ? GAMC_OK
               : GAMC_REFUSE(error, where,
                             "every column's name ends in __, so none is a parameter");
}

static const char *text_or(const gamc_chain_file *file, const char *key, const char *otherwise) {
    const char *text = gamc_comment_text(file, key);
    return text ? text : otherwise;
}

static void describe_run(gamc_stored *stored) {
    const gamc_chain_file *file = &stored->files[0];
    gamc_arena *arena = &stored->arena;
    gamc_run *run = &stored->run;
    const char *stan = gamc_print_text(
        arena, "Stan %s.%s.%s", text_or(file, "stan_version_major", ""),
        text_or(file, "stan_version_minor", ""), text_or(file, "stan_version_patch", ""));
    run->host_version =
        text_or(file, "gamc_version",
                gamc_comment_text(file, "stan_version_major") ? stan : "an unknown program");
    run->model_name = text_or(file, "model", "unknown");
    run->sampler_name =
        text_or(file, "sampler", text_or(file, "engine", text_or(file, "algorithm", "unknown")));
    run->seed = gamc_comment_count(file, "seed");
    const uint64_t thin = gamc_comment_count(file, "thin");
    run->thin = thin == GAMC_UNKNOWN_COUNT || thin == 0 ? 1 : thin;
    run->chain_count = (uint32_t)stored->file_count;
    const uint64_t id = gamc_comment_count(file, "id");
    bool in_sequence = id <= INT32_MAX;
    for (size_t i = 0; i < stored->file_count; i++) {
        in_sequence = in_sequence && gamc_comment_count(&stored->files[i], "id") == id + i;
    }
    run->first_chain = in_sequence ? (uint32_t)id : 1;

    size_t size = 0;
    for (size_t i = 0; i < file->comment_count; i++) {
        size += file->comments[i].key[0] == '|' ? strlen(file->comments[i].value) + 1 : 0;
    }
    char *end = gamc_allocate(arena, size + 1, 1);
    run->pipeline = size > 0 ? end : NULL;
    gamc_input *inputs = gamc_allocate(arena, file->comment_count, sizeof *inputs);
    stored->inputs.items = inputs;
    for (size_t i = 0; !arena->failed && i < file->comment_count; i++) {
        const gamc_comment *comment = &file->comments[i];
        if (comment->key[0] == '|') {
            end = stpcpy(stpcpy(end, comment->value), "\n");
        } else if (strcmp(comment->key, "sha256") == 0) {
            gamc_input *input = &inputs[stored->inputs.count++];
            input->path = comment->name;
            snprintf(input->sha256, sizeof input->sha256, "%s", comment->value);
        }
    }
}

/* "# about NAME = JSON" and "# convention = TEXT". */
static void read_descriptions(gamc_stored *stored) {
    const gamc_chain_file *file = &stored->files[0];
    gamc_description *items = NULL;
    const char **conventions = NULL;
    gamc_descriptions found = {0};
    for (size_t i = 0; i < file->comment_count && !stored->arena.failed; i++) {
        const gamc_comment *comment = &file->comments[i];
        if (strcmp(comment->key, "about") == 0) {
            items = gamc_grow(&stored->arena, items, found.count, sizeof *items);
            found.count += items && gamc_description_from_json(&stored->arena, comment->name,
                                                               comment->value, &items[found.count]);
        } else if (strcmp(comment->key, "convention") == 0) {
            conventions =
                gamc_grow(&stored->arena, conventions, found.convention_count, sizeof *conventions);
            if (conventions) {
                conventions[found.convention_count++] = comment->value;
            }
        }
    }
    found.items = items;
    found.conventions = conventions;
    stored->descriptions = found;
}

gamc_status gamc_describe_stored(gamc_stored *stored, gamc_error *error) {
    GAMC_TRY(name_columns(stored, error));
    describe_run(stored);
    read_descriptions(stored);
    return GAMC_OK;
}
