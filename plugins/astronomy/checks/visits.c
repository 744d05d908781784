/* Each planet is judged by the peaks that its period has in the rivals. Laplace's estimate gives
 * each peak's share of the posterior, and the draws are counted against that. */
#include "visits.h"

#include "checks.h"

#include <string.h>

/* A mode this light still decides an sd, as it lies many of them away. */
static const double least_share = 0.01;
/* Laplace's estimate of a share may be out by this factor. */
static const double share_tolerance = 3.0;
/* Chains that enter a peak this often measure its share better than that estimate does. */
enum { ENOUGH_ENTRIES = 20 };

/* Laplace's estimate is at its worst for a weak signal or a long orbit. The model's moves propose
 * each rival of any weight, so there they measure its share better than the estimate does. A
 * shortfall of up to this factor more is then a warning, and does not fail the run. */
static const double doubt_under_moves = 10.0;

static const char name[] = "rival_periods";

typedef struct peak {
    double period, share;
    uint64_t draws, entries;
} peak;

/* The first is the one that the chains start at. The others come by falling share. */
typedef struct peak_list {
    size_t count;
    peak items[MOST_RIVALS];
} peak_list;

/* The period that `other` has in place of planet j of `best`, or 0 if it has that planet too. Where
 * several planets have moved, they are paired in order. */
static double period_in_place_of(const star_system *system, const double *best, const double *other,
                                 size_t j) {
    if (has_period(system, other, j, best[planet_at(system, j)->period])) {
        return 0.0;
    }
    size_t earlier = 0;
    for (size_t k = 0; k < j; k++) {
        earlier += may_stand_for(system, j, k) &&
                   !has_period(system, other, k, best[planet_at(system, k)->period]);
    }
    for (size_t k = 0; k < system->signal.planet_count; k++) {
        const double period = other[planet_at(system, k)->period];
        if (may_stand_for(system, j, k) && !has_period(system, best, k, period) && earlier-- == 0) {
            return period;
        }
    }
    return 0.0;
}

/* The peak that `period` lies on, or NULL. */
static peak *peak_at(const star_system *system, size_t j, peak_list *peaks, double period) {
    peak *nearest = NULL;
    double least = peak_half_width(system, j);
    for (size_t i = 0; i < peaks->count; i++) {
        const double distance = fabs(1.0 / period - 1.0 / peaks->items[i].period);
        if (distance <= least) {
            least = distance;
            nearest = &peaks->items[i];
        }
    }
    return nearest;
}

/* A peak is weighed by its heaviest fit, as not every pairing with other planets' peaks is known.
 */
static void list_peaks(const star_system *system, const rival_list *rivals, size_t j,
                       peak_list *peaks) {
    const rival *best = &rivals->items[0];
    peaks->count = 1;
    peaks->items[0] = (peak){.period = best->values[planet_at(system, j)->period], .share = 1.0};
    double total = 1.0;
    for (size_t i = 1; i < rivals->count; i++) {
        const double period = period_in_place_of(system, best->values, rivals->items[i].values, j);
        if (period > 0.0 && !peak_at(system, j, peaks, period)) {
            const double odds = exp(rivals->items[i].log_mass - best->log_mass);
            peaks->items[peaks->count++] = (peak){.period = period, .share = odds};
            total += odds;
        }
    }
    for (size_t i = 0; i < peaks->count; i++) {
        peaks->items[i].share /= total;
    }
}

static bool has_rivals(const peak_list *peaks) {
    return peaks->items[0].share < 1.0 - least_share;
}

void note_rivals(const gamc_host *host, const star_system *system, const rival_list *rivals,
                 size_t j) {
    peak_list peaks;
    list_peaks(system, rivals, j, &peaks);
    if (has_rivals(&peaks)) {
        gamc_log(host, GAMC_LOG_NOTE,
                 "planet %zu has a rival period: %.7g d holds about %.2g%% of the posterior, and "
                 "%.7g d about %.2g%%. A run converges only if its chains visit both, as those of "
                 "the default sampler do",
                 j + 1, peaks.items[1].period, fmin(100.0 * peaks.items[1].share, 99.0),
                 peaks.items[0].period, 100.0 * peaks.items[0].share);
    }
}

typedef struct tally {
    const star_system *system;
    const gamc_results *results;
    const uint32_t *columns;
    size_t planet;
    double doubt; /* of Laplace's estimates */
    peak_list peaks;
    uint64_t draws; /* on any peak */
} tally;

enum { PIECE = 1024 };

/* Finds the peak of each draw. Planets that keep an order change numbers as one passes another. */
static gamc_status place_draws(tally *own, uint32_t chain, uint64_t first, size_t count,
                               peak **places, gamc_error *error) {
    double periods[PIECE];
    for (size_t k = 0; k < own->system->signal.planet_count; k++) {
        if (!may_stand_for(own->system, own->planet, k)) {
            continue;
        }
        GAMC_TRY(own->results->read_column(own->results->context, chain, own->columns[k], first,
                                           count, periods, error));
        for (size_t i = 0; i < count; i++) {
            if (!places[i]) {
                places[i] = peak_at(own->system, own->planet, &own->peaks, periods[i]);
            }
        }
    }
    return GAMC_OK;
}

static gamc_status count_chain(tally *own, uint32_t chain, gamc_error *error) {
    const uint64_t draws = own->results->chains[chain].draws;
    const peak *last = NULL; /* a draw between the peaks leaves it, so that an edge is no entry */
    for (uint64_t first = 0; first < draws; first += PIECE) {
        const size_t count = draws - first < PIECE ? (size_t)(draws - first) : PIECE;
        peak *places[PIECE] = {0};
        GAMC_TRY(place_draws(own, chain, first, count, places, error));
        for (size_t i = 0; i < count; i++) {
            if (places[i]) {
                places[i]->draws++;
                places[i]->entries += last && last != places[i];
                own->draws++;
                last = places[i];
            }
        }
    }
    return GAMC_OK;
}

static double share_of_draws(const tally *own, const peak *at) {
    return own->draws > 0 ? (double)at->draws / (double)own->draws : 0.0;
}

static double median_period(const tally *own) {
    const uint32_t quantity = own->columns[own->planet] - own->results->run->statistic_count;
    return own->results->summaries[quantity].q50;
}

static bool is_missed(const tally *own, const peak *at) {
    return at->entries < ENOUGH_ENTRIES &&
           share_of_draws(own, at) * share_tolerance * own->doubt < at->share;
}

static const char *advise(const tally *own, bool detected, gamc_arena *arena) {
    const star_system *system = own->system;
    if (!detected) {
        return "The planet is not detected, so fit one fewer, or fix its period";
    }
    const double frequency = 1.0 / own->peaks.items[0].period;
    const double reach = fmin(peak_half_width(system, own->planet), 0.5 * frequency);
    const char *sampler = own->results->run->sampler_name;
    const bool searches =
        sampler && (strcmp(sampler, "auto") == 0 || strcmp(sampler, "tempering") == 0);
    return gamc_print_text(
        arena,
        "%s. Or, if you know which period is right, give it a prior such as `period: {uniform: "
        "[%.8g, %.8g]}`",
        searches ? "Raise `run.draws`" : "Remove `sampler`, since the default one weighs them",
        1.0 / (frequency + reach), 1.0 / (frequency - reach));
}

/* NULL if the chains missed nothing of weight. */
static const char *fault_of(const tally *own, bool detected, gamc_arena *arena) {
    const peak *heaviest = NULL;
    double missed = 0.0;
    for (const peak *at = own->peaks.items; at < own->peaks.items + own->peaks.count; at++) {
        if (is_missed(own, at)) {
            missed += at->share - share_of_draws(own, at);
            if (!heaviest || at->share > heaviest->share) {
                heaviest = at;
            }
        }
    }
    if (!heaviest || missed < least_share * own->doubt || isnan(median_period(own))) {
        return NULL;
    }
    return gamc_print_text(
        arena,
        "planet %zu has a rival period that the chains missed: %.7g d holds about %.2g%% "
        "of the posterior, but %.2g%% of the draws. Their median is %.7g d, and they miss about "
        "%.0f%% in all. %s",
        own->planet + 1, heaviest->period, fmin(100.0 * heaviest->share, 99.0),
        100.0 * share_of_draws(own, heaviest), median_period(own), 100.0 * missed,
        advise(own, detected, arena));
}

static gamc_status check_planet(tally *own, bool detected, const gamc_check_sink *sink,
                                gamc_error *error) {
    for (uint32_t chain = 0; chain < own->results->run->chain_count; chain++) {
        GAMC_TRY(count_chain(own, chain, error));
    }
    gamc_arena arena = {0};
    const char *fault = fault_of(own, detected, &arena);
    if (fault) {
        sink->add(sink->context, &(gamc_check){name, fault, GAMC_CHECK_NOT_CONVERGED});
    } else if (own->doubt > 1.0) {
        own->doubt = 1.0;
        fault = fault_of(own, detected, &arena);
        if (fault) {
            const char *text = gamc_print_text(
                &arena, "by a rough estimate, which may be ten times too high, %s", fault);
            sink->add(sink->context, &(gamc_check){name, text, GAMC_CHECK_WARNING});
        }
    }
    const gamc_status status = gamc_arena_check(&arena, error);
    gamc_arena_free(&arena);
    return status;
}

static bool is_poorly_estimated(const tally *own, const search_result *searched) {
    bool has_long_peak = false;
    for (size_t i = 0; i < own->peaks.count; i++) {
        has_long_peak |= is_long_period(own->system, own->peaks.items[i].period);
    }
    return has_long_peak || is_weak_signal(searched, own->planet);
}

gamc_status check_visits(const star_system *system, const search_result *searched,
                         const gamc_results *results, const uint32_t *columns, bool took_moves,
                         const gamc_check_sink *sink, gamc_error *error) {
    const char *passed = NULL;
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        if (columns[j] == NO_COLUMN) {
            continue;
        }
        tally own = {
            .system = system, .results = results, .columns = columns, .planet = j, .doubt = 1.0};
        list_peaks(system, &searched->rivals, j, &own.peaks);
        if (took_moves && is_poorly_estimated(&own, searched)) {
            own.doubt = doubt_under_moves;
        }
        /* Chains that were started elsewhere, as by an earlier release, may miss even the best. */
        const bool at_best = same_peak(system, j, median_period(&own), own.peaks.items[0].period);
        if (has_rivals(&own.peaks) || !at_best) {
            GAMC_TRY(check_planet(&own, is_detected(searched, j), sink, error));
            passed = "the chains visited the rival periods in proportion";
        } else if (!passed) {
            passed = "the search found no rival period of any weight";
        }
    }
    if (passed) {
        sink->add(sink->context, &(gamc_check){name, passed, GAMC_CHECK_PASSED});
    }
    return GAMC_OK;
}
