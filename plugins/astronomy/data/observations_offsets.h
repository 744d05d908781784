/* Whether groups of a file's rows differ in velocity, once the star's own motion is allowed for. */
#ifndef ASTRONOMY_OBSERVATIONS_OFFSETS_H
#define ASTRONOMY_OBSERVATIONS_OFFSETS_H

#include "observations_file.h"

/* A quick stand-in for the orbits: a trend, and a few sinusoids with their first harmonics. */
typedef struct rough_motion {
    const data_file *file;
    double typical_sigma;
    double *weights;
    size_t term_count;
    double *terms;  /* the velocities, then each term's value, at each row */
    double *work;   /* as large; it opens with the residuals of the last fit */
    double squares; /* the weighted sum of the squared residuals */
} rough_motion;

typedef struct group_contrast {
    bool splits_instruments; /* if not, the groups have offsets of their own already */
    /* The evidence that the groups need offsets of their own, as a normal deviate. NaN where there
     * are too few visits to tell. */
    double significance;
    double explained; /* the part of the residuals' variance that those offsets remove */
    /* Of the residuals, in m/s, without those offsets and with them. */
    double scatter_without;
    double scatter_with;
} group_contrast;

/* These take memory from `arena`, which the caller checks. The rows have their instruments. */
rough_motion fit_rough_motion(const data_file *file, gamc_arena *arena);
/* `groups` has each row's, from 0. */
group_contrast contrast_groups(const rough_motion *motion, const size_t *groups, gamc_arena *arena);

#endif
