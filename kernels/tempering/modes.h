/* The modes that the search found, and any others that the cool rungs see in warm-up, as a
 * mixture of Student-t densities.
 *
 * Heat favours a wide mode over a narrow one by a factor that grows exponentially with the
 * dimension, so swaps alone settle their weights very slowly (Woodard, Schmidler and Huber 2009).
 * A proposal from the mixture takes the cold chain straight across. It is accepted by the
 * Metropolis-Hastings rule, so a poor mixture costs time and nothing else. */
#ifndef TEMPERING_MODES_H
#define TEMPERING_MODES_H

#include "rung.h"
#include "shared/search/search.h"

enum { MOST_LEARNED = 12 };

typedef struct mode {
    bool found;
    double *peak; /* the highest point seen */
    double peak_log_density;
    gamc_scatter moments; /* since the last fit */
    double visits;        /* of the cold chain, likewise */

    component fit; /* its weight is 0 until the mode is fitted */
} mode;

typedef struct modes {
    const gamc_target *target;
    size_t n;

    const mixture *searched; /* NULL without a search */
    uint64_t peak_count;
    double *peaks;
    double peak_log_densities[MOST_MODES];

    /* Those learned in warm-up. */
    mode all[MOST_LEARNED];
    /* The fits that have a weight. They share their arrays with those in `all`. */
    component fitted[MOST_LEARNED];
    size_t fitted_count;
    double *point, *proposal;
} modes;

/* log p - log mixture, at a draw of the mixture and at the chain's point before the jump. */
typedef struct jump_weights {
    double proposed, current;
} jump_weights;

/* Check the arena afterwards. */
modes modes_create(gamc_arena *arena, const gamc_target *target);

/* `fit` must outlast it. Check the arena afterwards. */
void modes_use_search(modes *self, gamc_arena *arena, const mixture *fit);
void modes_take_peaks(modes *self, const gamc_modes *found);

/* Assigns the rung's point to a mode, which may be a new one. The search's are not learned again.
 */
gamc_status modes_watch(modes *self, const rung *from, gamc_error *error);
void modes_fit(modes *self);

static inline bool modes_can_jump(const modes *self) {
    return self->searched || self->fitted_count > 0;
}

/* These need that. Without `move`, the proposal is only weighed. */
double modes_weigh(modes *self, const double *x, double log_density);
gamc_status modes_jump(modes *self, rung *cold, const gamc_random *random, bool move,
                       jump_weights *weights, gamc_error *error);

void modes_archive(modes *self, const gamc_archive *archive);
void modes_archive_peaks(modes *self, const gamc_archive *archive);

#endif
