/* The published algorithm sets the adaptive covariance to G(x)^-1 after every geometric step. The
 * proposal then depends on where the chain has just been, which no acceptance ratio accounts for.
 * The exact handover gives the inverse of the mean of G instead, and in warm-up only. */
#include "handover.h"
#include "sdk/kernel/sizing.h"

#include <gamc/ext/published.h>
#include <gamc/sdk/kernel.h>

gamc_status handover_create(handover *link, gamc_arena *arena, const gamc_host *host,
                            const gamc_child *children, size_t n, bool always, gamc_error *error) {
    const gamc_kernel_give_metric *giver =
        gamc_child_extension(&children[GEOMETRIC], GAMC_KERNEL_GIVE_METRIC);
    const gamc_kernel_take_covariance *taker =
        gamc_child_extension(&children[ADAPTIVE], GAMC_KERNEL_TAKE_COVARIANCE);
    if (!giver || !taker) {
        gamc_log(host, GAMC_LOG_NOTE, "gamc has no handover here, since '%s' %s.",
                 children[giver ? ADAPTIVE : GEOMETRIC].options->plugin->name,
                 giver ? "takes no covariance" : "gives no metric");
        return GAMC_OK;
    }
    if (always) {
        const gamc_kernel_published *published =
            gamc_child_extension(&children[GEOMETRIC], GAMC_KERNEL_PUBLISHED);
        if (published) {
            published->use_published_defaults(children[GEOMETRIC].kernel);
        }
        gamc_log(host, GAMC_LOG_WARNING,
                 "'handover: always' is the published algorithm, and its draws can be biased, "
                 "though R-hat and ESS look good. Use 'handover: warmup' for exact draws.");
    }
    *link = (handover){.giver = giver,
                       .taker = taker,
                       .children = children,
                       .n = n,
                       .always = always,
                       .seeding = true,
                       .matrix = gamc_doubles(arena, n * n),
                       .mean_metric = gamc_window_create(arena, n * n)};
    return gamc_arena_check(arena, error);
}

static gamc_status give_inverse(handover *link, const double *metric, double weight,
                                uint32_t manner, gamc_error *error) {
    if (!gamc_cholesky(link->n, metric, link->matrix)) {
        return GAMC_REJECTED;
    }
    gamc_factor_inverse(link->n, link->matrix, link->matrix);
    GAMC_TRY(link->taker->take_covariance(link->children[ADAPTIVE].kernel, link->matrix, weight,
                                          manner, error));
    link->count++;
    return GAMC_OK;
}

static gamc_status pass(handover *link, const gamc_state *state, gamc_error *error) {
    GAMC_TRY(link->giver->give_metric(link->children[GEOMETRIC].kernel, link->matrix, error));
    if (link->always) {
        return give_inverse(link, link->matrix, (double)(state->iteration + 1),
                            GAMC_HANDOVER_REPLACE, error);
    }
    gamc_window *window = &link->mean_metric;
    if (!gamc_window_add(window, link->matrix)) {
        return GAMC_OK;
    }
    return give_inverse(link, window->values, (double)window->length, GAMC_HANDOVER_SEED, error);
}

gamc_status handover_pass(handover *link, const gamc_state *state, gamc_error *error) {
    if (!link->giver || !(link->always || (link->seeding && gamc_early_warmup(state)))) {
        return GAMC_OK;
    }
    const gamc_status status = pass(link, state, error);
    return status == GAMC_REJECTED ? GAMC_OK : status;
}

void handover_archive(handover *link, const gamc_archive *archive) {
    if (link->giver) {
        gamc_window_archive(&link->mean_metric, archive);
        gamc_archive_count(archive, "handovers", &link->count);
        gamc_archive_flag(archive, "seeding", &link->seeding);
    }
}
