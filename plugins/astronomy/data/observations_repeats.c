/* One spectrum may be in the data twice: copied, reduced again, or in two catalogues. It then
 * counts twice, and the errors of the fit come out too small. Its two times may differ by their
 * rounding, by UTC against TDB, or by the barycentric correction. */
#include "observations_file.h"

#include <math.h>
#include <string.h>

enum { KEEP_ALL, KEEP_FIRST, KEEP_LAST };
const char *const observation_repeat_rules[] = {"keep", "first", "last", NULL};

/* In days. It is 10 s, which covers rounding to four decimals. */
static const double same_time = 1.2e-4;
/* In days. It is the largest barycentric correction, 8.3 minutes, plus the 69 s of TDB - UTC. */
static const double near_time = 6.6e-3;
/* Two rows are a pair, and no part of a series, if their neighbours are this much farther off. */
static const double isolation = 10.0;
/* Near times are put down to chance, or to exposures taken in a row, unless there are at least
 * this many pairs, and one for every so many rows. */
enum { FEWEST_NEAR_PAIRS = 5, ROWS_PER_NEAR_PAIR = 10 };
/* The mean chi-square of the differences within pairs is 1 or more for separate exposures. */
static const double largest_shared_noise = 0.1;
/* One copy in a hundred rows moves no result. A time alone may also repeat by rounding. */
enum { ROWS_PER_HARMLESS_COPY = 100, ROWS_PER_HARMLESS_TIME = 20 };

typedef enum pairing {
    UNPAIRED,
    COPY,
    SAME_TIME,
    NEAR_IN_ONE_SOURCE,
    NEAR_IN_TWO_SOURCES,
    PAIRING_COUNT
} pairing;

typedef struct series {
    measurement *rows;
    size_t count;
    size_t pairs[PAIRING_COUNT]; /* 0 for a kind that is no sign of repeats here */
} series;

/* How row `i` stands to the one before it. */
static pairing pairing_of(const series *self, size_t i) {
    const measurement *at = &self->rows[i];
    const double gap = at->time - at[-1].time;
    const double before = i > 1 ? at[-1].time - at[-2].time : INFINITY;
    const double after = i + 1 < self->count ? at[1].time - at->time : INFINITY;
    if (gap == 0.0 && at->velocity == at[-1].velocity) {
        return COPY;
    }
    if (gap == 0.0 || (gap <= same_time && fmax(before, after) > isolation * gap)) {
        return SAME_TIME;
    }
    if (gap > near_time || fmin(before, after) <= isolation * gap) {
        return UNPAIRED;
    }
    const bool one_source = at->file == at[-1].file && at->instrument == at[-1].instrument;
    return one_source ? NEAR_IN_ONE_SOURCE : NEAR_IN_TWO_SOURCES;
}

static void count_pairs(series *self) {
    double chi_square = 0.0;
    for (size_t i = 1; i < self->count; i++) {
        const measurement *at = &self->rows[i];
        const pairing kind = pairing_of(self, i);
        self->pairs[kind]++;
        if (kind == NEAR_IN_ONE_SOURCE) {
            chi_square += pow((at->velocity - at[-1].velocity) / hypot(at->sigma, at[-1].sigma), 2);
        }
    }
    self->pairs[UNPAIRED] = 0;
    if (chi_square > largest_shared_noise * (double)self->pairs[NEAR_IN_ONE_SOURCE]) {
        self->pairs[NEAR_IN_ONE_SOURCE] = 0;
    }
    for (pairing kind = NEAR_IN_ONE_SOURCE; kind <= NEAR_IN_TWO_SOURCES; kind++) {
        if (self->pairs[kind] < FEWEST_NEAR_PAIRS ||
            ROWS_PER_NEAR_PAIR * self->pairs[kind] < self->count) {
            self->pairs[kind] = 0;
        }
    }
}

static bool repeats_previous(const series *self, size_t i) {
    return self->pairs[pairing_of(self, i)] > 0;
}

static bool listed_later(const measurement *a, const measurement *b) {
    return a->file != b->file ? a->file > b->file : a->row > b->row;
}

static void report_repeats(const series *self, const data_file *files, size_t total) {
    size_t first = 1;
    while (!repeats_previous(self, first)) {
        first++;
    }
    const bool in_order = listed_later(&self->rows[first], &self->rows[first - 1]);
    const measurement *original = &self->rows[first - in_order];
    const measurement *repeat = &self->rows[first - !in_order];
    const gamc_table *table = &files[repeat->file].table;
    const char *what = "the time and velocity";
    if (repeat->time != original->time) {
        what = gamc_print_text(table->arena, "the time, within %.0f s,",
                               ceil(SECONDS_A_DAY * fabs(repeat->time - original->time)));
    } else if (repeat->velocity != original->velocity) {
        what = "the time";
    }
    const bool listed_twice = repeat->file != original->file &&
                              strcmp(table->path, files[original->file].table.path) == 0;
    const bool matters = ROWS_PER_HARMLESS_COPY * self->pairs[COPY] > self->count ||
                         ROWS_PER_HARMLESS_TIME * total > self->count;
    gamc_log(files->host, matters ? GAMC_LOG_WARNING : GAMC_LOG_NOTE,
             "%s: the row repeats %s of %s (%zu repeated time%s in all%s); each is kept, so a "
             "spectrum that is there twice counts twice, and makes the errors too small. To keep "
             "one row of each, say `repeats: first` or `repeats: last`; if they are separate "
             "measurements, `repeats: keep`",
             place_of_row(files, repeat), what, place_of_row(files, original), total,
             total > 1 ? "s" : "", listed_twice ? ", for `data` lists this file twice" : "");
}

/* Whether a row repeats is judged by its neighbours, so the kept rows are gathered apart. */
static gamc_status drop_repeats(series *self, bool keep_last, gamc_arena *arena,
                                gamc_error *error) {
    measurement *kept = gamc_allocate(arena, self->count, sizeof *kept);
    GAMC_TRY(gamc_arena_check(arena, error));
    size_t count = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (i == 0 || !repeats_previous(self, i)) {
            kept[count++] = self->rows[i];
        } else if (listed_later(&self->rows[i], &kept[count - 1]) == keep_last) {
            kept[count - 1] = self->rows[i];
        }
    }
    memcpy(self->rows, kept, count * sizeof *kept);
    self->count = count;
    return GAMC_OK;
}

gamc_status handle_repeats(const data_file *files, measurement *all, size_t *count,
                           gamc_error *error) {
    const gamc_value *rule = gamc_find(files->options, "repeats");
    series self = {.rows = all, .count = *count};
    count_pairs(&self);
    size_t total = 0;
    for (pairing kind = 0; kind < PAIRING_COUNT; kind++) {
        total += self.pairs[kind];
    }
    if (total == 0 || (rule && rule->integer == KEEP_ALL)) {
        return GAMC_OK;
    }
    if (!rule) {
        report_repeats(&self, files, total);
        return GAMC_OK;
    }
    GAMC_TRY(drop_repeats(&self, rule->integer == KEEP_LAST, files->table.arena, error));
    gamc_log(files->host, GAMC_LOG_NOTE, "`repeats: %s` keeps %zu of %zu rows", rule->text,
             self.count, *count);
    *count = self.count;
    return GAMC_OK;
}
