/* The default sampler, where it is `surrogate`: its search learns a copy of the density, and its
 * chains propose from that. Where no copy can be learnt, it goes on as for any other model. */
#ifndef AUTO_LEARNING_H
#define AUTO_LEARNING_H

#include "shared/learning/learn.h"

typedef struct learning {
    bool is_wanted;
    learning_request request;
    copy_chain *chain; /* NULL until a search has given a copy */
} learning;

struct chooser;

/* Decides whether it is wanted, and then sets the run's length. Only the options of `surrogate`
 * have `batch_size`. */
void learning_create(struct chooser *kernel, const gamc_value *options, gamc_kernel_shape *shape);
gamc_status learning_adopt(struct chooser *kernel, const learnt_copy *learnt, gamc_error *error);
gamc_status learning_step(struct chooser *kernel, gamc_state *state, gamc_error *error);
/* Says so, where the copy was given up. */
void learning_end_warmup(const struct chooser *kernel);
gamc_status learning_archive(struct chooser *kernel, const gamc_archive *archive,
                             gamc_error *error);

#endif
