/* A prior on a planet's phase may cover more than one orbit, or nearly a whole one. The same orbit
 * then fits again a cycle later, which makes a mode that no search of periods would show. */
#ifndef ASTRONOMY_CYCLES_H
#define ASTRONOMY_CYCLES_H

#include "rivals.h"

/* A prior that covers more cycles than this is sampled in one of them. */
#define MOST_SAMPLED_CYCLES 4.0

/* How many orbits of planet j its prior on the phase covers. It is 0 for a whole circle. */
double cycles_covered(const star_system *system, size_t j, const double *values);

/* A copy of `rivals`, followed by the same fits in their other cycles while there is room. Check
 * the arena afterwards. */
rival_list with_other_cycles(gamc_arena *arena, const star_system *system,
                             const rival_list *rivals);

#endif
