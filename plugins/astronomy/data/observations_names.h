/* What astronomers call their columns. */
#ifndef ASTRONOMY_OBSERVATIONS_NAMES_H
#define ASTRONOMY_OBSERVATIONS_NAMES_H

#include <stdbool.h>

/* Each gives 0 for a name that does not fit, and otherwise the more, the surer it is. */
int rank_time_name(const char *name);
int rank_velocity_name(const char *name);
/* "Vbary" is the star's velocity in some files, and the barycentric correction in others. */
bool may_name_correction(const char *name);
int rank_instrument_name(const char *name);
int rank_sigma_name(const char *name, const char *velocity_name);

/* Whether `name` is `other` with a prefix or a suffix that means its error. */
bool names_error_of(const char *name, const char *other);

enum {
    RANK_BARE_SIGMA = 1,      /* "error", which does not say of what */
    RANK_ANY_VELOCITY = 2,    /* "rv_err", which may belong to another column of velocities */
    RANK_PAIRED_SIGMA = 3,    /* the velocity's own name, with a prefix or a suffix */
    RANK_DECLARED_TIME = 2,   /* a time by the file's description, under an unusual name */
    RANK_VAGUE_INSTRUMENT = 1 /* "source" or "obs", which may hold anything */
};

bool is_usual_name(const char *name);
bool is_star_name(const char *name);
/* Whether a cell is like "HD 10180" or "TOI-141". */
bool is_star_designation(const char *cell);
/* Whether the name is that of something that varies from one exposure to the next, such as S/N. */
bool is_condition_name(const char *name);
/* For the name of a flag, the cells that mean a good row, as for gamc_listed; else NULL. */
const char *passing_flags(const char *name);
bool is_word_of_rejection(const char *cell);
/* As "HD 10180" and "hd10180" are, or "HARPS-N" and "HARPS_N". */
bool same_but_for_spelling(const char *a, const char *b);

/* "BJD", "MJD", ...; or NULL. `zero` is the Julian date of its day 0, or NaN if usage varies. */
const char *time_system_in(const char *name, double *zero);
/* "UTC", "TDB", "TT" or "TAI"; or NULL. */
const char *time_scale_in(const char *text);

/* Whether `text` ends in a unit of speed, such as "rv_kms" or "km s-1". It is 10^`power` m/s. */
bool speed_unit_in(const char *text, int *power);

#endif
