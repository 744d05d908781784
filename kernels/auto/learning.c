#include "learning.h"

#include "auto.h"

#include <gamc/ext/expense.h>
#include <gamc/sdk/archive.h>

#include <math.h>

enum {
    /* Four chains then give about 2,500 effective draws. */
    DRAWS = 1500,
    /* A chain starts at a draw from the copy, and has only to part from it. */
    WARMUP = 8,
    /* As in the options of `surrogate`. Four chains then fill 128 workers. */
    USUAL_BATCH = 32,
    /* With more parameters, a model's own gradient serves `nuts` better than it does a copy. */
    LARGEST_COPIED_WITH_GRADIENT = 20
};

/* What a model that states no time is taken to need. */
static const double usual_seconds = 1e-3;

void learning_create(chooser *kernel, const gamc_value *options, gamc_kernel_shape *shape) {
    const gamc_target *target = kernel->target;
    const gamc_model_expense *expense = target->extension(target->context, GAMC_TARGET_EXPENSE);
    const bool is_named = gamc_find(options, "batch_size") != NULL;
    const bool has_own_seats = kernel->options[GEOMETRIC]->given || kernel->options[FITTED]->given;
    const bool prefers_gradient = target->native & GAMC_GRADIENT && !copied_residuals(target) &&
                                  kernel->n > LARGEST_COPIED_WITH_GRADIENT;
    learning *self = &kernel->learning;
    if (kernel->n > LARGEST_COPIED && is_named) {
        gamc_log(kernel->host, GAMC_LOG_NOTE,
                 "'surrogate' copies no density of over %d parameters, and falls back to the "
                 "default sampler's methods",
                 LARGEST_COPIED);
    }
    self->is_wanted = kernel->n <= LARGEST_COPIED &&
                      (is_named || (expense && !has_own_seats && !prefers_gradient));
    if (!self->is_wanted) {
        return;
    }
    double seconds = expense && expense->seconds > 0.0 ? expense->seconds : usual_seconds;
    if (gamc_find(options, "evaluation_seconds")) {
        seconds = gamc_number(options, "evaluation_seconds");
    }
    self->request = (learning_request){
        target, seconds, is_named ? (size_t)gamc_integer(options, "batch_size") : USUAL_BATCH};
    shape->draws = DRAWS;
}

static gamc_status create_chain(chooser *kernel, gamc_error *error) {
    learning *self = &kernel->learning;
    if (!self->chain) {
        self->chain =
            copy_chain_create(&kernel->arena, &(gamc_kernel_setup){kernel->target, kernel->random},
                              self->request.batch);
    }
    return gamc_arena_check(&kernel->arena, error);
}

gamc_status learning_adopt(chooser *kernel, const learnt_copy *learnt, gamc_error *error) {
    kernel->made = (choice){.why = learnt->copies.count > 0 ? COPIED : COPY_NO_BETTER,
                            .costs = {NAN, 1.0 / learnt->efficiency}};
    GAMC_TRY(create_chain(kernel, error));
    copy_chain_adopt(kernel->learning.chain, &kernel->arena, learnt);
    return gamc_arena_check(&kernel->arena, error);
}

gamc_status learning_step(chooser *kernel, gamc_state *state, gamc_error *error) {
    GAMC_TRY(copy_chain_step(kernel->learning.chain, state, error));
    if (kernel->sampling) {
        tally_add_visit(&kernel->measured, state->position, false);
    } else {
        state->warmed_up = state->iteration + 1 >= WARMUP;
    }
    return GAMC_OK;
}

void learning_end_warmup(const chooser *kernel) {
    if (kernel->learning.is_wanted && kernel->searched && !kernel->learning.chain) {
        gamc_log(kernel->host, GAMC_LOG_NOTE,
                 "a copy of the density did not pay, so 'surrogate' fell back to the default "
                 "sampler's search and its fitted mixture");
    }
}

gamc_status learning_archive(chooser *kernel, const gamc_archive *archive, gamc_error *error) {
    if (kernel->made.why != COPIED && kernel->made.why != COPY_NO_BETTER) {
        return GAMC_OK;
    }
    GAMC_TRY(kernel->learning.is_wanted && kernel->searched ? create_chain(kernel, error)
                                                            : GAMC_REJECTED);
    gamc_archive_enter(archive, "copy");
    GAMC_TRY(copy_chain_archive(kernel->learning.chain, &kernel->arena, archive, error));
    gamc_archive_leave(archive);
    return GAMC_OK;
}
