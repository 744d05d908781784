/* A run's columns as scalars, vectors and matrices. */
#ifndef GAMC_SUPPORT_VARIABLES_H
#define GAMC_SUPPORT_VARIABLES_H

#include <gamc/run.h>
#include <gamc/sdk/arena.h>

enum { GAMC_HIGHEST_RANK = 8 };

/* The columns P.1 and P.2 are the elements of the variable P, and Sigma.2.1 is one of a matrix.
 * Where columns do not fill such an array, each is a scalar under its full name. */
typedef struct gamc_variable {
    const char *name;
    size_t rank;
    size_t *extents;
    size_t size;
    uint32_t *columns; /* of its elements, with the first index changing fastest, as in Stan */
} gamc_variable;

typedef struct gamc_variables {
    size_t count;
    gamc_variable *items;
} gamc_variables;

/* The model's quantities as variables, in order of first appearance. A failure shows in the
 * arena. */
gamc_variables gamc_find_variables(gamc_arena *arena, const gamc_run *run);

#endif
