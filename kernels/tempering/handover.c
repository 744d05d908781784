/* The search, and what a chain keeps of it. With few parameters the children are told nothing, so
 * that what they learn does not rest on the search. */
#include "shared/handover/handover.h"
#include "tempering.h"

#include <gamc/sdk/archive.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* The search climbs from a draw of the prior only where it sees a valley before a known peak, which
 * in many dimensions it seldom does. So it is given this many as rivals, and climbs from all. */
enum { PRIOR_CLIMBS = 16 };

static gamc_status draw_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                             double *result, gamc_error *error) {
    (void)job, (void)index;
    const gamc_target *target = tools->target;
    const gamc_target_prior *prior = target->extension(target->context, GAMC_TARGET_PRIOR);
    const gamc_status status = prior->draw(target->context, tools->random, result, error);
    double ignored = 0.0;
    return status == GAMC_REJECTED ? tools->find_start(tools->context, result, &ignored, error)
                                   : status;
}

static gamc_status add_rivals(const tempering *self, gamc_arena *arena, gamc_search_host *host,
                              gamc_error *error) {
    const gamc_target_prior *prior = self->reference.prior;
    if (!prior || !prior->draw || host->rival_count > 0) {
        return GAMC_OK;
    }
    double *draws = gamc_doubles(arena, PRIOR_CLIMBS * self->n);
    GAMC_TRY(gamc_arena_check(arena, error));
    host->rivals = draws;
    host->rival_count = PRIOR_CLIMBS;
    host->rival_flags = 0;
    return host->run_tasks(host->context, draw_task, NULL, PRIOR_CLIMBS, self->n, draws, error);
}

static bool will_heat_fit(const tempering *self) {
    return self->n > LARGEST_WITH_HOT_CHILDREN && self->jumps &&
           gamc_child_extension(cold_child(self), GAMC_KERNEL_MIXTURE);
}

static gamc_status search(const void *instance, const gamc_search_host *host, void **found,
                          gamc_error *error) {
    const tempering *self = instance;
    const gamc_child *cold = cold_child(self);
    const gamc_kernel_mixture *taker = gamc_child_extension(cold, GAMC_KERNEL_MIXTURE);
    /* Children that learn for themselves do the work of pilot chains. */
    const gamc_value *pilot = will_heat_fit(self) ? cold->options : NULL;
    const search_request request = {.n = self->n,
                                    .native = self->reference.target->native,
                                    .components_per_mode =
                                        taker ? taker->components_per_mode(cold->kernel) : 0,
                                    .gradient_free = pilot,
                                    .host = self->host};
    findings *result = NULL;
    gamc_arena arena = {0};
    gamc_search_host widened = *host;
    gamc_status status = add_rivals(self, &arena, &widened, error);
    if (status == GAMC_OK) {
        status = search_posterior(&request, &widened, &result, error);
    }
    gamc_arena_free(&arena);
    *found = result;
    return status;
}

static gamc_status allocate_search_state(tempering *self, gamc_error *error) {
    if (!self->starts) {
        self->measured = tally_create(&self->arena, self->n);
        self->starts = gamc_doubles(&self->arena, SEARCH_STARTS * self->n);
        modes_use_search(&self->modes, &self->arena, &self->measured.q);
    }
    return gamc_arena_check(&self->arena, error);
}

/* The hot children are then never called, and their matrices are most of the memory. */
static gamc_status heat_fit(tempering *self, gamc_error *error) {
    for (size_t k = 0; k + 1 < self->ladder.capacity; k++) {
        rung_drop_child(&self->ladder.rungs[k]);
    }
    self->heated = heated_create(&self->arena, &self->measured.q, &self->ladder);
    return gamc_arena_check(&self->arena, error);
}

static gamc_status adopt(void *instance, const void *result, gamc_error *error) {
    tempering *self = instance;
    const findings *found = result;
    GAMC_TRY(allocate_search_state(self, error));
    tally_adopt(&self->measured, &self->arena, found);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    gamc_copy(SEARCH_STARTS * self->n, found->starts, self->starts);
    modes_take_peaks(&self->modes, &found->modes);
    if (!will_heat_fit(self)) {
        return GAMC_OK;
    }
    GAMC_TRY(heat_fit(self, error));
    return give_fit(cold_child(self), found, error);
}

const gamc_kernel_search tempering_search = {search, gamc_delete, modes_of_findings, adopt};

gamc_status tempering_archive_search(tempering *self, const gamc_archive *archive,
                                     gamc_error *error) {
    bool searched = has_search(self);
    bool heats = heats_fit(self);
    gamc_archive_optional(archive);
    gamc_archive_flag(archive, "searched", &searched);
    if (searched) {
        GAMC_TRY(allocate_search_state(self, error));
        gamc_archive_enter(archive, "search");
        gamc_archive_flag(archive, "heats_fit", &heats);
        gamc_archive_numbers(archive, "starts", SEARCH_STARTS * self->n, self->starts);
        gamc_archive_count(archive, "draws_beyond_search", &self->draws_beyond_search);
        gamc_archive_count(archive, "weighed_draws", &self->weighed_draws);
        tally_archive(&self->measured, &self->arena, archive);
        modes_archive_peaks(&self->modes, archive);
        gamc_archive_leave(archive);
        GAMC_TRY(gamc_arena_check(&self->arena, error));
    }
    if (heats && !heats_fit(self)) {
        GAMC_TRY(heat_fit(self, error));
    }
    /* A kernel that was handed a search cannot go back to a state without one. */
    return searched == has_search(self) && heats == heats_fit(self) ? GAMC_OK : GAMC_REJECTED;
}
