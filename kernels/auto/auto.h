/* The state of the default sampler. */
#ifndef AUTO_H
#define AUTO_H

#include "choice.h"
#include "learning.h"
#include "own_moves.h"
#include "shared/evidence/tally.h"

#include <gamc/ext/checks.h>
#include <gamc/sdk/child.h>

typedef struct chooser {
    gamc_arena arena;
    const gamc_host *host;
    const gamc_target *target;
    const gamc_random *random;
    size_t n;
    const gamc_value *options[SEAT_COUNT];
    /* The two that may take the geometric seat. The second is NULL where it may not. */
    const gamc_value *usual_geometric, *hierarchical;
    gamc_child children[SEAT_COUNT];    /* either may not have been created */
    const gamc_kernel_mixture *mixture; /* the fitted kernel's, or NULL */

    /* The children's host, which passes on all but the checks that the other child answers. */
    gamc_host children_host;
    gamc_check_sink children_checks;

    own_moves own;
    learning learning;
    choice made;
    bool searched;
    tally measured;
    double *starts; /* the search's, until the chain has taken one */
    bool has_started;
    double *proposal;
    bool sampling;
    uint64_t geometric_steps, uncovered_divergences;
} chooser;

static inline bool uses(const chooser *kernel, seat which) {
    return kernel->made.steps[which] > 0;
}

/* clang-format off */
#define AUTO_SEAT_OPTIONS \
    {.name = "geometric", \
     .type = GAMC_TYPE_KERNEL, \
     .default_value = "nuts", \
     .help = "the gradient-based kernel, used if the proposal that the search fitted is poor"}, \
    {.name = "hierarchical", \
     .type = GAMC_TYPE_KERNEL, \
     .default_value = "mams", \
     .help = "replaces geometric above 32 parameters, or if it needs fewer evaluations"}, \
    {.name = "fitted", \
     .type = GAMC_TYPE_KERNEL, \
     .default_value = "pcn", \
     .help = "the kernel that proposes from the mixture that the search fitted"}
/* clang-format on */

/* auto.c. The plugins `auto` and `surrogate` share it. */
extern const gamc_kernel_api auto_api;
/* The same file. It does nothing where the child exists. */
gamc_status auto_create_child(chooser *kernel, seat which, gamc_error *error);
/* seats.c. A child that loses its seat is destroyed. */
void auto_read_seats(chooser *kernel, const gamc_value *options);
void auto_seat_geometric(chooser *kernel, bool is_hierarchical);
void auto_archive_seats(chooser *kernel, const gamc_archive *archive);
/* steps.c */
gamc_status auto_step(void *instance, gamc_state *state, gamc_error *error);
/* handover.c */
extern const gamc_kernel_search auto_search;
/* facts.c */
void auto_open_children_host(chooser *kernel);
void auto_explain(const chooser *kernel, char *text, size_t size);
bool auto_is_normalised(const chooser *kernel);
void auto_facts(const void *instance, const gamc_fact_sink *sink);

enum { REASON_SIZE = 256 };

#endif
