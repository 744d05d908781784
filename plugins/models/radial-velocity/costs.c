/* What the derivatives cost, by a rule that is fitted to tests/bench/bench_costs.c.
 *
 * A batch shares the map of each planet's and instrument's coordinates among its lanes, and a
 * gradient does not. So wide vectors and few data make the gradient dearer. */
#include "model.h"

gamc_model_costs estimate_costs(const star_system *system) {
    /* The unit of work is one planet at one epoch. */
    const double work_without_planets = 0.2; /* at each epoch */
    const double work_of_a_map = 7.0;
    const double least_gradient = 1.4;
    /* In gradients. The second grows with the pairs of terms, and with the lanes. */
    const double least_metric = 2.2;
    const double metric_growth = 0.8;

    const observations *data = &system->data.observed;
    const double lanes = gamc_vector_lanes(system->path);
    const double planets = (double)system->signal.planet_count;
    const double likelihood = (double)data->count * (planets + work_without_planets);
    const double maps = work_of_a_map * (planets + data->instrument_count);
    /* With very few data the maps are all the work, and a batch gains its width at most. */
    const double gradient = least_gradient + lanes * fmin(maps / likelihood, 1.0);
    return (gamc_model_costs){gradient,
                              gradient * (least_metric + metric_growth * sqrt(planets * lanes))};
}
