#include "host/chain/dispatch/timings.h"

#include "support/simd/vector.h"

enum {
    CALLS_TO_CONFIRM = 4, /* are timed after one slow call, to see whether it was chance */
    FIRST_CALLS = 8,      /* are all timed */
    REMEMBERED_CALLS = 32 /* the window of the running means */
};

static const double largest_excess = 1.0;
static const double slow_seconds = 1e-3;
/* A model that takes whole batches may spread each over this many processors and more. */
static const double whole_batch_width = 10.0;
/* Above this cost, a trial of a whole vector on one thread would hold the others up. */
static const double longest_trial_seconds = 0.02;
/* A point in a vector must cost at most this share of one alone. */
static const double worthwhile_share = 0.6;

gamc_timings gamc_initial_timings(const gamc_model *model) {
    gamc_timings timings = {.expensive_seconds = GAMC_EXPENSIVE_SECONDS};
    if (model->shape.flags & GAMC_MODEL_WHOLE_BATCHES) {
        timings.expensive_seconds /= whole_batch_width;
    }
    timings.fills_vectors = model->shape.flags & GAMC_MODEL_VECTOR_BATCHES;
    if (model->expense) {
        timings.alone.mean = model->expense->seconds > 0.0 ? model->expense->seconds : slow_seconds;
        timings.is_stated = timings.alone.mean >= GAMC_EXPENSIVE_SECONDS;
        timings.excess = timings.is_stated ? FIRST_CALLS * GAMC_EXPENSIVE_SECONDS : 0.0;
    }
    return timings;
}

static void add_to_mean(gamc_running_mean *running, double value) {
    running->count++;
    running->mean += (value - running->mean) / fmin((double)running->count, REMEMBERED_CALLS);
}

void gamc_timings_add(gamc_timings *timings, gamc_query query, uint32_t count, double seconds) {
    double excess = seconds - count * timings->expensive_seconds;
    if (timings->excess == 0.0) {
        excess = fmin(excess, CALLS_TO_CONFIRM * timings->expensive_seconds);
        timings->density_seconds = timings->longest_seconds = 0.0;
        timings->densities = 0;
    }
    timings->excess = fmin(fmax(timings->excess + excess, 0.0), largest_excess);
    add_to_mean(count > 1 ? &timings->in_vectors : &timings->alone, seconds / count);
    if (query == GAMC_QUERY_DENSITY || query == GAMC_QUERY_BATCH) {
        timings->density_seconds += seconds;
        timings->longest_seconds = fmax(timings->longest_seconds, seconds);
        timings->densities += count;
    }
}

bool gamc_may_be_expensive(const gamc_timings *timings) {
    return timings->excess > 0.0 || timings->alone.count + timings->in_vectors.count < FIRST_CALLS;
}

bool gamc_is_expensive(const gamc_timings *timings) {
    return timings->excess > CALLS_TO_CONFIRM * timings->expensive_seconds;
}

uint32_t gamc_points_a_call(const gamc_timings *timings) {
    if (timings->fills_vectors) {
        return GAMC_MAX_LANES;
    }
    if (timings->is_stated || timings->alone.count == 0 ||
        timings->alone.mean > longest_trial_seconds) {
        return 1;
    }
    const bool is_untried = timings->in_vectors.count == 0;
    return is_untried || timings->in_vectors.mean < worthwhile_share * timings->alone.mean
               ? GAMC_MAX_LANES
               : 1;
}

/* The longest call is left out, as the process may have been suspended in it. */
double gamc_slow_density_seconds(const gamc_timings *timings) {
    const double seconds = timings->density_seconds - timings->longest_seconds;
    if (seconds < largest_excess) {
        return 0.0;
    }
    const double mean = seconds / (double)(timings->densities - 1);
    return mean >= slow_seconds ? mean : 0.0;
}
