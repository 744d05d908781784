/* The questions that the options may leave open: how many planets there are, and whether a trend,
 * eccentricities or the activity are called for. See docs/reference/planet-counts.md. */
#include "model.h"
#include "options.h"
#include "period_table.h"

#include <gamc/sdk/format.h>

/* The first three are in the order of the choices of `weigh`. */
typedef enum { ASKS_TREND, ASKS_ECCENTRICITY, ASKS_ACTIVITY, ASKS_COUNT, TOPICS } topic;

static const char *const trends[] = {"none", "linear", "quadratic"};
static const char *const shapes[] = {"circular", "eccentric"};
static const char *const presences[] = {"absent", "present"};

static const gamc_question usual_questions[TOPICS] = {
    [ASKS_TREND] = {"trends", "trend", "The evidence for a trend.", trends, .answer_count = 2},
    [ASKS_ECCENTRICITY] = {"orbit_shapes", "orbits", "The evidence for eccentric orbits.", shapes,
                           .answer_count = 2},
    [ASKS_ACTIVITY] = {"activity_models", "activity", "The evidence for the star's activity.",
                       presences, .answer_count = 2},
    [ASKS_COUNT] = {"planet_counts", "planets", "The evidence for each count of planets.",
                    .warning_at_last = "the run picked the most planets that it was allowed, so "
                                       "there may be more. Raise `up_to`"}};

typedef struct weighing {
    gamc_arena arena;
    const gamc_value *options;
    uint32_t count;
    topic topics[TOPICS];
    gamc_question questions[TOPICS];
    period_tally periods;
} weighing;

static gamc_question *ask(weighing *own, topic what) {
    own->topics[own->count] = what;
    own->questions[own->count] = usual_questions[what];
    return &own->questions[own->count++];
}

static gamc_status ask_about(weighing *own, const gamc_value *item, gamc_error *error) {
    const gamc_value *options = own->options;
    const topic what = (topic)item->integer;
    for (uint32_t q = 0; q < own->count; q++) {
        if (own->topics[q] == what) {
            return GAMC_REFUSE(error, item->where, "`weigh` names %s twice", item->text);
        }
    }
    if (what == ASKS_ACTIVITY && !gamc_find(options, "activity")) {
        return GAMC_REFUSE(error, item->where,
                           "there is no activity to weigh; add a key such as `activity: "
                           "quasi-periodic`");
    }
    gamc_question *question = ask(own, what);
    if (what == ASKS_TREND &&
        (gamc_integer(options, "trend") == TREND_QUADRATIC || gamc_find(options, "curvature"))) {
        question->answer_count++;
    }
    return GAMC_OK;
}

static gamc_status create(const gamc_value *options, void **instance, gamc_questions *questions,
                          gamc_error *error) {
    weighing *own = *instance = gamc_new(sizeof *own);
    if (!own) {
        return gamc_out_of_memory(error);
    }
    own->options = options;
    planet_counts counts;
    GAMC_TRY(count_planets(options, &counts, error));
    if (counts.is_open && counts.listed < 2 && gamc_integer(options, "interacting")) {
        return GAMC_REFUSE(error, gamc_find(options, "planets")->where,
                           "fewer than 2 planets cannot interact. Weigh the counts without "
                           "`interacting`, or list two planets before `up_to`");
    }
    if (counts.is_open) {
        gamc_question *question = ask(own, ASKS_COUNT);
        question->first = (uint32_t)counts.listed;
        question->answer_count = (uint32_t)(counts.most - counts.listed + 1);
    }
    const gamc_value *list = gamc_find(options, "weigh");
    for (uint64_t i = 0; list && i < list->count; i++) {
        GAMC_TRY(ask_about(own, &list->items[i], error));
    }
    *questions =
        (gamc_questions){own->count, own->questions, gamc_number(options, "min_bayes_factor")};
    return GAMC_OK;
}

/* Gives `record` items of its own, which may then be changed. */
static gamc_status detach(weighing *own, gamc_value *record, size_t room, gamc_error *error) {
    gamc_value *items = gamc_allocate(&own->arena, record->count + room, sizeof *items);
    GAMC_TRY(gamc_arena_check(&own->arena, error));
    for (uint64_t i = 0; i < record->count; i++) {
        items[i] = record->items[i];
    }
    record->items = items;
    return GAMC_OK;
}

/* These two are for a detached record. */
static gamc_value *item_of(gamc_value *record, const char *name) {
    return (gamc_value *)gamc_find(record, name);
}

static void drop(gamc_value *record, const char *name) {
    gamc_value *item = item_of(record, name);
    if (item) {
        record->count--;
        memmove(item, item + 1, (size_t)(record->items + record->count - item) * sizeof *item);
    }
}

static void set_scalar(gamc_value *item, uint32_t type, uint32_t number, const char *text) {
    *item = (gamc_value){item->name, item->where, type, .given = 1, number, number, text};
}

static gamc_status set_count(weighing *own, gamc_value *planets, uint32_t more, gamc_error *error) {
    const uint64_t listed = planets->count - 1;
    if (listed == 0) {
        set_scalar(planets, GAMC_TYPE_INTEGER, more, gamc_print_text(&own->arena, "%u", more));
        return gamc_arena_check(&own->arena, error);
    }
    gamc_value unknown = planets->items[listed];
    unknown.count = 0;
    GAMC_TRY(detach(own, planets, more, error));
    for (planets->count = listed; planets->count < listed + more; planets->count++) {
        ((gamc_value *)planets->items)[planets->count] = unknown;
    }
    return GAMC_OK;
}

static void set_trend(gamc_value *options, uint32_t degree) {
    set_scalar(item_of(options, "trend"), GAMC_TYPE_CHOICE, degree, trends[degree]);
    if (degree < TREND_QUADRATIC) {
        drop(options, "curvature");
    }
    if (degree < TREND_LINEAR) {
        drop(options, "slope");
    }
}

static gamc_status set_circular(weighing *own, gamc_value *options, bool circular,
                                gamc_error *error) {
    set_scalar(item_of(options, "circular"), GAMC_TYPE_BOOLEAN, circular,
               circular ? "true" : "false");
    gamc_value *each = item_of(options, "each_planet");
    if (each && circular) {
        GAMC_TRY(detach(own, each, 0, error));
        drop(each, "e");
        drop(each, "omega");
    }
    return GAMC_OK;
}

static gamc_status drop_activity(weighing *own, gamc_value *options, gamc_error *error) {
    drop(options, "activity");
    gamc_value *instruments = item_of(options, "instruments");
    GAMC_TRY(instruments ? detach(own, instruments, 0, error) : GAMC_OK);
    for (uint64_t i = 0; instruments && i < instruments->count; i++) {
        gamc_value *one = (gamc_value *)&instruments->items[i];
        GAMC_TRY(detach(own, one, 0, error));
        drop(one, "activity_amplitude");
    }
    return GAMC_OK;
}

static gamc_status answer(void *instance, const uint32_t *answers, gamc_value *options,
                          gamc_error *error) {
    weighing *own = instance;
    *options = *own->options;
    GAMC_TRY(detach(own, options, 0, error));
    drop(options, "weigh");
    for (uint32_t q = 0; q < own->count; q++) {
        if (own->topics[q] == ASKS_COUNT) {
            GAMC_TRY(set_count(own, item_of(options, "planets"), answers[q], error));
        } else if (own->topics[q] == ASKS_TREND) {
            set_trend(options, answers[q]);
        } else if (own->topics[q] == ASKS_ECCENTRICITY) {
            GAMC_TRY(set_circular(own, options, answers[q] == 0, error));
        } else if (answers[q] == 0) {
            GAMC_TRY(drop_activity(own, options, error));
        }
    }
    return GAMC_OK;
}

static gamc_status observe(void *instance, const gamc_results *results, gamc_error *error) {
    weighing *own = instance;
    return own->topics[0] == ASKS_COUNT ? tally_periods(&own->periods, &own->arena, results, error)
                                        : GAMC_OK;
}

static gamc_status conclude(void *instance, const double *probabilities, const gamc_fact_sink *sink,
                            gamc_error *error) {
    weighing *own = instance;
    return own->topics[0] == ASKS_COUNT
               ? tabulate_periods(&own->periods, &own->arena, probabilities, sink, error)
               : GAMC_OK;
}

static gamc_status archive_weighing(void *instance, const gamc_archive *archive,
                                    gamc_error *error) {
    weighing *own = instance;
    uint32_t variants = 1;
    for (uint32_t q = 0; q < own->count; q++) {
        variants *= own->questions[q].answer_count;
    }
    return archive_periods(&own->periods, &own->arena, variants, archive, error);
}

const gamc_model_variants variants_extension = {create,  gamc_delete, answer,
                                                observe, conclude,    archive_weighing};
