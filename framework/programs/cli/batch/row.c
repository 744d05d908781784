/* What the index says of one star, as a hidden file in its folder. It holds no times. */
#include "batch.h"
#include "support/results/display.h"
#include "support/results/estimates.h"
#include "support/results/json.h"
#include "support/results/search_results.h"
#include "support/results/verdict.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

static const char row_name[] = ".row.json";

/* Of a model that names no headline values, and of one that does. */
enum { FIRST_VALUES = 6, MOST_VALUES = 120 };

const char *const row_status_words[ROW_STATUSES] = {"failed", "refused", "not converged",
                                                    "converged"};

static uint64_t hash_text(const char *text, uint64_t hash) {
    return XXH64(text, strlen(text), hash);
}

uint64_t hash_file(const char *path) {
    struct stat about;
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rbe") : NULL;
    uint64_t hash = 0;
    char piece[1 << 14];
    for (size_t size = 0; file && (size = fread(piece, 1, sizeof piece, file)) > 0;) {
        hash = XXH64(piece, size, hash);
    }
    if (file) {
        (void)fclose(file);
    }
    return hash;
}

uint64_t row_stamp(const batch *self, const batch_star *star, uint64_t data_hash) {
    const gamc_invocation *call = self->call;
    uint64_t stamp = hash_text(star->name, data_hash ^ hash_file(call->operands[0]));
    for (const gamc_given_flag *flag = call->flags; flag < call->flags + call->flag_count; flag++) {
        const bool changes_results =
            strcmp(flag->name, "--set") == 0 &&
            strncmp(flag->value, "run.threads=", strlen("run.threads=")) != 0;
        stamp = changes_results ? hash_text(flag->value, stamp) : stamp;
    }
    return stamp;
}

static json_t *text(gamc_arena *arena, const char *value) {
    return json_string(gamc_plain_text(arena, value ? value : ""));
}

static json_t *value_of(gamc_arena *arena, const gamc_estimate *estimate) {
    const gamc_description *about = &estimate->about;
    const gamc_estimate shown = gamc_in_suitable_unit(estimate);
    return json_pack("{so so so so so so so so}", "name", text(arena, about->name), "group",
                     text(arena, about->group), "q50", gamc_json_number(estimate->summary.q50),
                     "q16", gamc_json_number(estimate->central.q16), "q84",
                     gamc_json_number(estimate->central.q84), "upper_limit",
                     gamc_json_number(gamc_upper_limit(estimate)), "unit", text(arena, about->unit),
                     "text", text(arena, gamc_estimate_text(arena, &shown)));
}

static json_t *values_of(gamc_arena *arena, const gamc_results *results) {
    const gamc_estimate *estimates = gamc_estimates_of(arena, results);
    const uint32_t count = estimates ? gamc_quantity_count(results->run) : 0;
    bool has_groups = false;
    for (uint32_t i = 0; i < count; i++) {
        has_groups |= estimates[i].about.group != NULL;
    }
    json_t *list = json_array();
    for (uint32_t i = 0; i < count && json_array_size(list) < MOST_VALUES; i++) {
        if (has_groups ? estimates[i].about.flags & GAMC_DESCRIPTION_HEADLINE
                       : json_array_size(list) < FIRST_VALUES && gamc_is_shown(results, i)) {
            list = gamc_json_append(list, value_of(arena, &estimates[i]));
        }
    }
    return list;
}

static double log_evidence_of(const gamc_results *results) {
    for (uint32_t i = 0; i < results->estimate_count; i++) {
        if (strcmp(results->estimates[i].name, "log_evidence") == 0) {
            return results->estimates[i].value;
        }
    }
    return NAN;
}

static gamc_status print_row(FILE *file, const void *row, gamc_error *error) {
    (void)error;
    json_dumpf(row, file, JSON_COMPACT); /* a failure shows in the file */
    return GAMC_OK;
}

/* Takes over the row and the arena. */
static gamc_status store(const batch *self, const batch_star *star, json_t *row, gamc_arena *arena,
                         gamc_error *error) {
    const char *path = star_path(arena, self, star, row_name);
    const gamc_status status = row && !arena->failed ? gamc_write_whole(path, print_row, row, error)
                                                     : gamc_out_of_memory(error);
    json_decref(row);
    gamc_arena_free(arena);
    return status;
}

static const char *stamp_text(gamc_arena *arena, uint64_t stamp) {
    return gamc_print_text(arena, "%016" PRIx64, stamp);
}

gamc_status store_result_row(const batch *self, const batch_star *star, uint64_t stamp,
                             gamc_fit *fit, gamc_error *error) {
    const gamc_results *results = gamc_fit_results(fit);
    gamc_arena arena = {0};
    json_t *messages = json_array();
    for (uint32_t i = 0; i < results->warning_count; i++) {
        messages = gamc_json_append(messages, text(&arena, results->warnings[i]));
    }
    json_t *row =
        json_pack("{ss ss so so sb si so}", "status",
                  row_status_words[results->converged ? ROW_CONVERGED : ROW_NOT_CONVERGED], "stamp",
                  stamp_text(&arena, stamp), "messages", messages, "log_evidence",
                  gamc_json_number(log_evidence_of(results)), "stopped",
                  gamc_fit_get(fit, GAMC_FIT_MISSED_TARGETS) != 0, "modes",
                  (int)gamc_mode_count(results), "values", values_of(&arena, results));
    return store(self, star, row, &arena, error);
}

gamc_status store_fault_row(const batch *self, const batch_star *star, row_status status,
                            const char *message, gamc_error *error) {
    gamc_arena arena = {0};
    json_t *row = json_pack("{ss s[o]}", "status", row_status_words[status], "messages",
                            text(&arena, message));
    return store(self, star, row, &arena, error);
}

json_t *load_row(const batch *self, const batch_star *star) {
    gamc_arena arena = {0};
    json_t *row = json_load_file(star_path(&arena, self, star, row_name), 0, NULL);
    gamc_arena_free(&arena);
    return row;
}

static bool has_text(const json_t *row, const char *key, const char *wanted) {
    const char *found = json_string_value(json_object_get(row, key));
    return found && strcmp(found, wanted) == 0;
}

row_status status_of_row(const json_t *row) {
    row_status status = ROW_CONVERGED;
    while (status > ROW_FAILED && !has_text(row, "status", row_status_words[status])) {
        status--;
    }
    return status;
}

bool is_finished(const batch *self, const batch_star *star, uint64_t stamp) {
    gamc_arena arena = {0};
    json_t *row = load_row(self, star);
    const bool is_alike = has_text(row, "stamp", stamp_text(&arena, stamp));
    json_decref(row);
    gamc_arena_free(&arena);
    return is_alike;
}

void remove_row(const batch *self, const batch_star *star) {
    gamc_arena arena = {0};
    unlink(star_path(&arena, self, star, row_name));
    gamc_arena_free(&arena);
}
