/* Proposition 2 of the paper: where s is the mean of the schedule's probabilities, and the two
 * kinds of step cost c_g and c_a, a step is expected to cost s c_g + (1 - s) c_a.
 *
 * Reading the thread's clock can cost as much as a step, so only some steps are timed. Those that
 * give c_g and c_a are not those that give the measured cost, so the two figures are independent.
 */
#include "cost.h"

#include <time.h>

/* A prime, so that a periodic schedule does not keep in step with it. */
enum { TIMED_EVERY = 67 };

static double thread_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void cost_begin(cost_tally *tally, seat taken, double probability) {
    tally->expected_geometric += probability;
    tally->steps[taken]++;
    tally->running = NULL;
    if ((tally->steps[GEOMETRIC] + tally->steps[ADAPTIVE]) % TIMED_EVERY == 0) {
        tally->running = &tally->any_seat;
    } else if (tally->steps[taken] % TIMED_EVERY == 2) { /* the very first finds the caches cold */
        tally->running = &tally->by_seat[taken];
    }
    if (tally->running) {
        tally->started = thread_seconds();
    }
}

void cost_end(cost_tally *tally) {
    if (tally->running) {
        const double ended = thread_seconds();
        const double reading = thread_seconds() - ended;
        tally->running->seconds += ended - tally->started - reading;
        tally->running->count += 1.0;
    }
}

static double mean_seconds(const timing *timed) {
    return timed->count > 0.0 ? fmax(0.0, timed->seconds / timed->count) : NAN;
}

void cost_facts(const cost_tally *tally, const gamc_fact_sink *sink) {
    const double steps = (double)(tally->steps[GEOMETRIC] + tally->steps[ADAPTIVE]);
    const double share = tally->expected_geometric / steps;
    const double geometric = mean_seconds(&tally->by_seat[GEOMETRIC]);
    const double adaptive = mean_seconds(&tally->by_seat[ADAPTIVE]);
    gamc_add_fact(sink, "expected_geometric_share", share);
    gamc_add_fact(sink, "actual_geometric_share", (double)tally->steps[GEOMETRIC] / steps);
    gamc_add_fact(sink, "geometric_step_seconds", geometric);
    gamc_add_fact(sink, "adaptive_step_seconds", adaptive);
    /* A kind of step that never comes has no measured cost, and adds none. */
    gamc_add_fact(sink, "predicted_step_seconds",
                  (share > 0.0 ? share * geometric : 0.0) +
                      (share < 1.0 ? (1.0 - share) * adaptive : 0.0));
    gamc_add_fact(sink, "measured_step_seconds", mean_seconds(&tally->any_seat));
}

void cost_archive(cost_tally *tally, const gamc_archive *archive) {
    archive->integers(archive->context, "steps_by_seat", SEAT_COUNT, tally->steps);
    gamc_archive_numbers(archive, "expected_geometric_steps", 1, &tally->expected_geometric);
}
