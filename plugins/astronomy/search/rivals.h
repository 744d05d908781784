/* The modes that the search has met, as whole fits. Two fits are one mode if each planet's period
 * lies on the same peak in both, and so does the star's rotation. */
#ifndef ASTRONOMY_RIVALS_H
#define ASTRONOMY_RIVALS_H

#include "astronomy/posterior/system.h"

enum { MOST_RIVALS = 64 };

/* A mode is kept while its log mass is within this of the best's. That is odds of 160,000 to 1,
 * which leaves room for a poor estimate. */
#define RIVAL_REACH 12.0

typedef struct rival {
    double *values;  /* of every parameter; coordinates_of gives the point */
    double log_mass; /* Laplace's estimate, up to a constant that all modes share */
} rival;

/* By falling mass. Once it is closed, the fit that the chains start at comes first. */
typedef struct rival_list {
    size_t count;
    rival *items;
} rival_list;

/* Check the arena afterwards. */
rival_list new_rival_list(gamc_arena *arena, const star_system *system);

/* Keeps a copy, unless the list has that mode with more mass, or is full of heavier ones. */
void offer_rival(rival_list *list, const star_system *system, const double *values,
                 double log_mass);

/* Puts `best` first, and drops the modes of no weight. Planets that have the same priors are put
 * in the order of period that they have in `best`. Where their other priors differ, a rival may
 * break the order that the model keeps, and then has no density. */
void close_rival_list(rival_list *list, const star_system *system, const double *best,
                      double log_mass);

/* Whether planet j's prior says where it is at some time, and that time. */
bool is_anchored(const star_system *system, size_t j);
double anchor_time(const star_system *system, size_t j);

/* Half the distance in frequency between neighbouring modes of planet j: peaks of the periodogram,
 * or counts of orbits since a distant anchor. */
double peak_half_width(const star_system *system, size_t j);
bool same_peak(const star_system *system, size_t j, double period, double other);

/* Whether planet k can stand for planet j: they are one, or share the default prior on P. */
bool may_stand_for(const star_system *system, size_t j, size_t k);

bool have_equal_priors(const star_system *system, size_t j, size_t k);
/* For planets with equal priors. */
void exchange_planets(const star_system *system, size_t j, size_t k, double *values);

/* Whether `values` has a planet that stands for planet j on the peak of `period`. */
bool has_period(const star_system *system, const double *values, size_t j, double period);
bool same_planets(const star_system *system, const double *values, const double *other);
bool same_rotation(const star_system *system, const double *values, const double *other);

#endif
