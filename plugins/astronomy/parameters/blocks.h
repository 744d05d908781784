/* Parameters that belong together. Each member of a block is a place in the list, and so in any
 * point: `values[block.period]`. A block's places follow each other. */
#ifndef ASTRONOMY_BLOCKS_H
#define ASTRONOMY_BLOCKS_H

#include "parameters.h"

typedef struct trend_block {
    size_t slope, curvature;
} trend_block;

typedef struct dof_block {
    size_t dof;
} dof_block;

typedef struct instrument_block {
    size_t offset, jitter;
} instrument_block;

typedef struct planet_block {
    size_t period, amplitude, e, omega, phase;
    size_t first; /* of those, for what treats them all alike */
} planet_block;

/* The room that each block takes in the list. */
enum { PER_TREND = 2, PER_DOF = 1, PER_INSTRUMENT = 2, PER_PLANET = 5 };

trend_block add_trend_block(parameter_list *list);
dof_block add_dof_block(parameter_list *list);
instrument_block add_instrument_block(parameter_list *list, size_t instrument);
planet_block add_planet_block(parameter_list *list, size_t j);

#endif
