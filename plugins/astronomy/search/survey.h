/* A quick look over many frequencies for the strongest sinusoids in the residuals. */
#ifndef ASTRONOMY_SURVEY_H
#define ASTRONOMY_SURVEY_H

#include "guess.h"

enum { MOST_SINUSOIDS = 3 };

typedef struct sinusoid {
    orbit path;
    double gain;  /* in log likelihood, with the variances as they are */
    double score; /* the gain, plus the log of the prior's density in frequency */
} sinusoid;

/* By falling score. */
typedef struct sinusoids {
    size_t count;
    sinusoid items[MOST_SINUSOIDS];
} sinusoids;

/* Adds the best circular orbit for planet j within a narrow `range`, if it ranks. */
void offer_sinusoid(const guesser *from, size_t j, band range, sinusoids *best);

/* The same for the highest peaks of a wide one. */
void survey_sinusoids(const guesser *from, size_t j, band range, sinusoids *best);

#endif
