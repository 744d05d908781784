/* The state that a checkpoint holds. */
#include "pcn.h"

#include <gamc/sdk/archive.h>
#include <gamc/sdk/kernel.h>

static void archive_warmup(pcn *kernel, const gamc_archive *archive) {
    gamc_archive_flag(archive, "adapting", &kernel->adapting);
    if (kernel->adapting) {
        sample_archive(&kernel->points, archive);
    }
    component_archive(kernel->n, &kernel->fit.reference, archive);
    component_archive(kernel->n, &kernel->fit.whole.parts[0], archive);
    gamc_archive_numbers(archive, "typical_log_ratio", 1, &kernel->fit.typical_log_ratio);
    gamc_archive_numbers(archive, "largest_fitted_ratio", 1, &kernel->fit.largest_ratio);
    gamc_archive_flag(archive, "grew", &kernel->fit.grew);
    gamc_archive_flag(archive, "seeded", &kernel->seeded);
    gamc_archive_flag(archive, "placed", &kernel->placed);
    gamc_archive_flag(archive, "fit_is_due", &kernel->fit_is_due);
    gamc_archive_flag(archive, "settled", &kernel->settled);
    gamc_archive_count(archive, "scout_steps", &kernel->scout_steps);
    gamc_archive_numbers(archive, "held", 1, &kernel->held);
    gamc_archive_count(archive, "window_length", &kernel->window_length);
    gamc_archive_count(archive, "window_steps", &kernel->window_steps);
    gamc_archive_numbers(archive, "last_rate", 1, &kernel->last_rate);
}

static void archive_prefetched(pcn *kernel, const gamc_archive *archive) {
    prefetched *ahead = &kernel->ahead;
    gamc_archive_optional(archive);
    gamc_archive_bounded(archive, "prefetched", GAMC_MAX_LANES, &ahead->left);
    if (ahead->left > 0) {
        gamc_archive_numbers(archive, "prefetched_points", kernel->n * ahead->left, ahead->points);
        gamc_archive_numbers(archive, "prefetched_log_densities", ahead->left,
                             ahead->log_densities);
    }
}

gamc_status pcn_archive(void *instance, const gamc_archive *archive, gamc_error *error) {
    pcn *kernel = instance;
    uint64_t room = kernel->q.capacity;
    gamc_archive_optional(archive);
    gamc_archive_bounded(archive, "room_for_components", MOST_COMPONENTS, &room);
    gamc_archive_optional(archive);
    gamc_archive_flag(archive, "has_given_mixture", &kernel->has_given_mixture);
    mixture_reserve(&kernel->arena, &kernel->q, kernel->has_given_mixture ? room : 0);
    GAMC_TRY(gamc_arena_check(&kernel->arena, error));
    mixture_archive(&kernel->q, archive);
    gamc_archive_numbers(archive, "position", kernel->n, kernel->position);
    gamc_archive_numbers(archive, "log_density", 1, &kernel->log_density);
    gamc_archive_numbers(archive, "log_ratio", 1, &kernel->log_ratio);
    gamc_archive_numbers(archive, "queue", kernel->n * BATCH, kernel->queue);
    gamc_archive_numbers(archive, "queued_log_q", BATCH, kernel->batch.log_q);
    gamc_archive_numbers(archive, "queued_log_densities", BATCH, kernel->queued_log_densities);
    gamc_archive_bounded(archive, "next", BATCH, &kernel->next);
    gamc_archive_bounded(archive, "evaluated", BATCH, &kernel->evaluated);
    gamc_tuner_archive(&kernel->reach, archive);
    gamc_archive_numbers(archive, "local_share", 1, &kernel->local_share);
    gamc_archive_numbers(archive, "local_credit", 1, &kernel->local_credit);
    gamc_archive_numbers(archive, "independent_steps", 1, &kernel->independent_steps);
    gamc_archive_numbers(archive, "independent_acceptance", 1, &kernel->independent_acceptance);
    gamc_archive_count(archive, "steps", &kernel->seen.steps);
    gamc_archive_count(archive, "stay", &kernel->seen.stay);
    gamc_archive_count(archive, "steps_beyond_fit", &kernel->seen.steps_beyond_fit);
    gamc_archive_count(archive, "longest_stay", &kernel->seen.longest_stay);
    gamc_archive_numbers(archive, "largest_log_ratio", 1, &kernel->seen.largest_log_ratio);
    if (kernel->has_given_mixture) {
        renewal_archive(&kernel->line, archive);
    }
    archive_prefetched(kernel, archive);
    archive_warmup(kernel, archive);
    return gamc_child_archive(&kernel->scout, archive, error);
}
