/* As report_values, for a star whose mass is not drawn, with one point in each lane. */
#include "astronomy/orbits/jet.h"
#include "astronomy/orbits/kepler.h"
#include "astronomy/posterior/density.h"
#include "quantities.h"

INLINE gamc_lanes near_centre(gamc_lanes value, gamc_lanes cycle, double centre) {
    const gamc_lanes cycles = (value - centre) / cycle;
    return value - cycle * (cycles - part_turn(cycles));
}

/* The map leaves out the omega of a planar orbit. */
INLINE void find_omegas(const star_system *system, workspace *work) {
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        const size_t at = planet_at(system, j)->omega;
        const size_t terms = planet_terms_at(system, j);
        const prior *distribution = prior_of(system, at);
        if (system->chart.planets[j].planar) {
            const gamc_lanes omega = lanes_atan2(gamc_load(work->terms[terms + TERM_H]),
                                                 gamc_load(work->terms[terms + TERM_K]));
            gamc_store(work->values[at],
                       near_centre(omega, gamc_broadcast(TURN),
                                   0.5 * (distribution->lower + distribution->upper)));
        }
    }
}

/* As orbit_phase. */
INLINE gamc_lanes phase_of(const star_system *system, const workspace *work, const column *own) {
    const planet_block *at = planet_at(system, own->index);
    const size_t terms = planet_terms_at(system, own->index);
    if (isnan(own->centre)) {
        return gamc_load(work->values[at->phase]);
    }
    const gamc_lanes period = gamc_load(work->values[at->period]);
    const gamc_lanes longitude = TURN * gamc_load(work->terms[terms + TERM_TURNS]);
    gamc_lanes passage = gamc_load(work->values[at->omega]);
    if (own->phase == BY_MEAN_ANOMALY) {
        const gamc_lanes frequency = gamc_load(work->terms[terms + TERM_FREQUENCY]);
        return near_centre(longitude - passage + TURN * system->signal.epoch * frequency,
                           gamc_broadcast(TURN), own->centre);
    }
    if (own->phase == BY_CONJUNCTION) {
        const gamc_lanes e = gamc_load(work->values[at->e]);
        const gamc_lanes k = gamc_load(work->terms[terms + TERM_K]);
        const gamc_lanes near = 1.0 + gamc_load(work->terms[terms + TERM_H]);
        const gamc_lanes b = lanes_sqrt(1.0 - e * e);
        passage = M_PI_2 - 2.0 * lanes_atan(k / (near + b), false) - b * k / near;
    }
    return near_centre((passage - longitude) * period * (1.0 / TURN), period, own->centre);
}

/* The mass, and the axis that is reported after it. */
static void weigh(const star_system *system, const quantities *list, const workspace *work,
                  size_t j, gamc_lanes *mass, gamc_lanes *axis) {
    const planet_block *at = planet_at(system, j);
    for (int lane = 0; lane < GAMC_LANES; lane++) {
        const orbit path = {.period = work->values[at->period][lane],
                            .amplitude = work->values[at->amplitude][lane],
                            .e = work->values[at->e][lane]};
        const companion body = orbit_companion(&path, list->star_mass.lower);
        (*mass)[lane] = body.mass;
        (*axis)[lane] = body.axis;
    }
}

void GAMC_VECTOR_NAME(report_points)(const star_system *system, const quantities *list,
                                     workspace *work, size_t count, const double *points,
                                     double *reported) {
    for (size_t first = 0; first < count; first += GAMC_LANES) {
        const size_t used = count - first < GAMC_LANES ? count - first : GAMC_LANES;
        spread_points(system, work, used, GAMC_LANES, points + first * system->chart.dimension);
        GAMC_VECTOR_NAME(map_coordinates)(system, work, NULL, -1);
        find_omegas(system, work);
        gamc_lanes axis = {0};
        for (size_t i = 0; i < list->count; i++) {
            const column *own = &list->columns[i];
            gamc_lanes value = axis;
            if (own->from == FROM_VALUE || own->from == FROM_ANGLE) {
                value = gamc_load(work->values[own->index]) *
                        (own->from == FROM_ANGLE ? list->per_radian : 1.0);
            } else if (own->from == FROM_PHASE) {
                value = phase_of(system, work, own);
                value = own->phase == BY_MEAN_ANOMALY ? value * list->per_radian
                                                      : value + system->data.middle;
            } else if (own->from == FROM_MASS) {
                weigh(system, list, work, own->index, &value, &axis);
            }
            for (size_t lane = 0; lane < used; lane++) {
                reported[(first + lane) * list->count + i] = value[lane];
            }
        }
    }
}
