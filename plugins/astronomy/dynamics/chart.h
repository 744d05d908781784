/* The coordinates x that are sampled, in which the posterior is nearly a standard normal. The first
 * are the axes, whitened by the curvature at the fit. Three things keep that from being enough.
 *
 * A prior that is flat in e has the factor 1 / |u| in its plane. So each plane has one more
 * coordinate, for a scale s with |u| / s half-normal. Given s, that factor becomes N(u; 0, s^2),
 * and joins the whitening. The other parameters' posterior is unchanged.
 *
 * The valleys among the masses and eccentricities are curved, which bend.h undoes.
 *
 * The data fix mean periods and phases, from which the osculating ones differ by a function of the
 * masses and eccentricities. So those are shifted: by least squares on the residuals of a trial
 * integration, or in a costly system by a fitted quadratic. The shift depends on the other
 * coordinates alone, so its Jacobian is 1. */
#ifndef ASTRONOMY_DYNAMICS_CHART_H
#define ASTRONOMY_DYNAMICS_CHART_H

#include "bend.h"
#include "descent.h"

#include <gamc/ext/archive.h>

enum { MOST_TRIAL_INTEGRATIONS = 2 };

/* ln s = centre + above H(v) - below H(-v), with H(v) = -ln Phi(-v) and v the coordinate. */
typedef struct scale_map {
    double centre, above, below;
} scale_map;

typedef struct dynamical_chart {
    axis_list axes;
    size_t dimension;
    double *centre, *factor; /* of the curvature */
    /* The normal in the planes, before any s: its precision, and that times its mean. */
    double *plane_precision, *plane_pull;
    scale_map scales[MOST_BODIES];
    chart_bend bend;
    quadratic_shift shift; /* of the periods and phases */
    uint64_t trial_integrations;
    double *gain, *fit_residuals; /* a trial's shift is -gain (residuals - fit_residuals) */
} dynamical_chart;

/* For up to GAMC_MAX_LANES points at once. */
typedef struct chart_workspace {
    double *y, *values, *residuals;
    double log_priors[GAMC_MAX_LANES];
    double *plane_factor, *each, *spare;
} chart_workspace;

/* Check the arena afterwards. */
chart_workspace make_chart_workspace(gamc_arena *arena, const dynamical_system *system);

/* Moves `values` to the peak in the final axes, which are the chart's and the descent's. */
gamc_status fit_chart(descent *fit, double *values, gamc_arena *arena, dynamical_chart *chart,
                      gamc_error *error);

/* Leaves each point's values and log prior. Where that is not finite, the values are some other
 * point's. */
void chart_values(const dynamical_system *system, const dynamical_chart *chart,
                  uint64_t trial_integrations, size_t count, const double *points,
                  chart_workspace *work);
/* For any number of points. It leaves the residuals of the last vector of them. */
void chart_log_densities(const dynamical_system *system, const dynamical_chart *chart, size_t count,
                         const double *points, chart_workspace *work, double *log_densities);

/* Sets the coordinates of the scales to s = |u| / ratio, with a ratio for each plane. */
void chart_scales(const dynamical_system *system, const dynamical_chart *chart,
                  const double *values, const double *ratios, chart_workspace *work, double *x);
/* Sets all the others, given those. False where no point has these values. */
bool chart_coordinates(const dynamical_system *system, const dynamical_chart *chart,
                       const double *values, chart_workspace *work, double *x);

/* The precision of the planes given their scales, as a factor, and their mean. */
bool plane_normal(const dynamical_chart *chart, const double *scales, double *factor, double *mean);
/* The inputs of the quadratic shift: the other axes, whitened, but for those of the noise. */
void shift_inputs(const dynamical_chart *chart, const double *y, double *inputs);
double upper_quantile_term(double v);

/* Fits the bend and the shift, and chooses how many trial integrations follow. The descent must be
 * linearised at the chart's centre. */
gamc_status fit_shifts(descent *fit, const gamc_random *random, dynamical_chart *chart,
                       gamc_error *error);

void archive_chart(const dynamical_system *system, dynamical_chart *chart,
                   const gamc_archive *archive);

#endif
