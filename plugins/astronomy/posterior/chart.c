#include "chart.h"

#include "astronomy/orbits/kepler.h"

#include <gamc/sdk/format.h>

/* A value that rounding has put on a bound still gets a finite y. */
static double part_of_range(const prior *distribution, double value) {
    const double inside =
        distribution->kind == PRIOR_CIRCLE ? into_circle(distribution, value) : value;
    return fmin(
        fmax((inside - distribution->lower) / (distribution->upper - distribution->lower), 1e-300),
        1.0 - 1e-15);
}

static double unbounded(const star_system *system, const double *values, size_t at) {
    const parameter *own = &system->parameters[at];
    const size_t first = at - own->slot;
    const planet *body = planet_of(system, at);
    if (body && body->planar && (own->slot == ECCENTRICITY || own->slot == OMEGA)) {
        const prior *distribution = &system->parameters[first + ECCENTRICITY].prior;
        const double s = atanh(part_of_range(distribution, values[first + ECCENTRICITY]));
        const double omega = values[first + OMEGA];
        return sqrt(s * (s + 2.0 * body->knee)) * (own->slot == OMEGA ? sin(omega) : cos(omega));
    }
    const double part = part_of_range(&own->prior, values[at]);
    return log(part / (1.0 - part));
}

void centre_chart(star_system *system, double *values) {
    system->dimension = 0;
    system->log_constant = 0.0;
    for (size_t at = 0; at < system->parameter_count; at++) {
        parameter *own = &system->parameters[at];
        const planet *body = planet_of(system, at);
        own->free = own->prior.kind != PRIOR_FIXED && (!body || body->present);
        if (own->prior.kind == PRIOR_CIRCLE) {
            values[at] = nearest_cycle(values[at], TURN, own->prior.a + M_PI);
            own->prior.lower = values[at] - M_PI;
            own->prior.upper = values[at] + M_PI;
        }
        values[at] = prior_admit(&own->prior, values[at]);
    }
    for (size_t at = 0; at < system->parameter_count; at++) {
        parameter *own = &system->parameters[at];
        if (own->free) {
            own->coordinate = system->dimension++;
            own->centre = unbounded(system, values, at);
            own->scale = 1.0;
            own->spline = NULL;
            system->log_constant += prior_log_constant(&own->prior);
        }
    }
}

/* A piece's value less y, and the piece's slope, at `u` of the way along. */
static double spline_miss(const double *c, double u, double y, double *slope) {
    const double linear = 0.5 * (c[2] - c[0]);
    const double square = c[0] - 2.0 * c[1] + c[2];
    const double cube = c[3] - c[0] + 3.0 * (c[1] - c[2]);
    *slope = linear + u * (square + 0.5 * u * cube);
    return c[1] + square / 6.0 + u * (linear + u * (0.5 * square + u * cube / 6.0)) - y;
}

/* Bisection finds the place, and a Newton step finishes it, or runs along a straight end. */
static double invert_spline(const double *spline, double y) {
    const double pieces = SPLINE_SIZE - 3;
    double place = 0.5 * pieces;
    double slope = 0.0;
    double miss = 0.0;
    for (int halving = 1;; halving++) {
        miss = spline_miss(spline + (int)place, place - floor(place), y, &slope);
        if (halving == 30) {
            return (place - miss / slope - 0.5 * pieces) * SPLINE_STEP;
        }
        place -= copysign(ldexp(0.5 * pieces, -halving), miss);
    }
}

void coordinates_of(const star_system *system, const double *values, double *x) {
    for (size_t at = 0; at < system->parameter_count; at++) {
        const parameter *own = &system->parameters[at];
        if (own->free) {
            const double y = unbounded(system, values, at);
            const double jitter = own->growth > 0.0 ? values[at - OFFSET + JITTER] : 0.0;
            const double scale = sqrt(own->scale * own->scale + own->growth * jitter * jitter);
            x[own->coordinate] =
                own->spline ? invert_spline(own->spline, y) : (y - own->centre) / scale;
        }
    }
}

void draw_values(const star_system *system, const gamc_random *random, double *values) {
    for (size_t at = 0; at < system->parameter_count; at++) {
        values[at] = prior_draw(&system->parameters[at].prior, random);
    }
    for (size_t i = 0; i < system->ordered_count; i++) {
        double *shorter = &values[planet_at(system, system->ordered[i]) + PERIOD];
        for (size_t later = i + 1; later < system->ordered_count; later++) {
            double *longer = &values[planet_at(system, system->ordered[later]) + PERIOD];
            const double most = fmax(*shorter, *longer);
            *shorter = fmin(*shorter, *longer);
            *longer = most;
        }
    }
}

static const char *parameter_name(gamc_arena *arena, const star_system *system, size_t at) {
    static const char *const of_star[] = {"slope", "curvature", "dof"};
    static const char *const of_planet[] = {"P", "K", "e", "omega", "lambda", "M0", "Tc", "Tp"};
    const planet *body = planet_of(system, at);
    const size_t slot = system->parameters[at].slot;
    if (body) {
        return gamc_print_text(arena, "%s.%td", of_planet[slot + (slot == PHASE ? body->phase : 0)],
                               body - system->planets + 1);
    }
    return at < PER_STAR ? of_star[at]
                         : gamc_print_text(arena, "%s.%zu", is_jitter(system, at) ? "jitter" : "C",
                                           (at - PER_STAR) / PER_INSTRUMENT + 1);
}

static const char *append(gamc_arena *arena, const char *text, const char *label, double value) {
    return gamc_print_text(arena, "%s%s%s", text, label, gamc_exact(value).text);
}

void show_chart(const gamc_host *host, const star_system *system) {
    gamc_arena arena = {0};
    for (size_t at = 0; at < system->parameter_count; at++) {
        const parameter *own = &system->parameters[at];
        const planet *body = planet_of(system, at);
        if (!own->free) {
            continue;
        }
        const char *text = gamc_print_text(&arena, "coordinate %zu: {\"name\": \"%s\"",
                                           own->coordinate + 1, parameter_name(&arena, system, at));
        text = append(&arena, text, ", \"lower\": ", own->prior.lower);
        text = append(&arena, text, ", \"upper\": ", own->prior.upper);
        if (body && body->planar && (own->slot == ECCENTRICITY || own->slot == OMEGA)) {
            text = append(&arena, text, ", \"knee\": ", body->knee);
        }
        for (size_t i = 0; own->spline && i < SPLINE_SIZE; i++) {
            text = append(&arena, text, i == 0 ? ", \"spline\": [" : ", ", own->spline[i]);
        }
        if (!own->spline) {
            text = append(&arena, text, ", \"centre\": ", own->centre);
            text = append(&arena, text, ", \"scale\": ", own->scale);
        }
        if (own->growth > 0.0) {
            text = append(&arena, text, ", \"growth\": ", own->growth);
        }
        gamc_log(host, GAMC_LOG_NOTE, "%s%s}", text, own->spline ? "]" : "");
    }
    gamc_arena_free(&arena);
}
