/* A fit to weighted points ends where the points do, and a curved ridge or a heavy tail goes on
 * beyond that unseen. So the fit's frontier is probed. At a point there, the local curvature gives
 * a normal, and draws from that show whether mass lies near which the fit does not cover. If so,
 * the normal joins the proposal as a patch, and its own draws are the next frontier. This is
 * incremental mixture importance sampling (Raftery and Bao 2010), with shapes from the geometry. */
#include "searcher.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum {
    DRAWS_A_PROBE = 192,
    MOST_PROBES_A_PATCH = 3,
    /* Probes and patches cost as n squared, and a few cover ever less as n grows. */
    LARGEST_PATCHED = 12,
    PATCHES_TIMES_DIMENSION = 64,
    BLIND_PROBES_TIMES_DIMENSION = 16,
    MOST_FRONTIER_POINTS = 4096
};

/* A point is covered where target / q is within this multiple of its mean. */
static const double covered_ratio = 5.0;
/* A chain is held at a point for about its ratio in steps, and this long counts as for ever. */
static const double longest_stay = 1000.0;
/* A place is worth a patch if its mass times its stay adds this to the autocorrelation time. */
static const double least_added_autocorrelation = 0.05;
/* A probe's draws, and its patch, are this much wider than the local normal, with these tails. */
static const double probe_width = 1.5;
static const double probe_degrees = 5.0;
/* A draw with less of a probe's uncovered mass lies off the ridge. */
static const double least_ridge_share = 0.01;
static const double opposite_cosine = -0.5;
/* A patch's weight is this multiple of the mass that it is to cover, within these limits. */
static const double weight_a_mass = 2.0;
static const double least_weight = 0.001;
static const double most_weight = 0.3;

/* A point that may lie on the frontier. */
typedef struct frontier_point {
    double *x;
    double log_density, mass; /* the share of the posterior that it stands for */
    double ratio;             /* target / q, over its mean */
    double remoteness;        /* from the middle of its region's fit */
    bool is_probed;
    bool is_ridge_end; /* at the far edge of a patch, which covers it and not what lies past it */
} frontier_point;

typedef struct frontier {
    gamc_arena arena;
    searcher *search;
    frontier_point *points;
    size_t count;
    const double *start; /* of the probe in hand */
} frontier;

/* A task's result: the factor, then for each draw its log density, its log weight and its point. */
static size_t draw_offset(size_t n, size_t k) {
    return n * n + k * (n + 2);
}

static gamc_status draw_around(climber *at, component *shape, const gamc_task_tools *tools,
                               double *result, gamc_error *error) {
    const size_t n = at->n;
    double *points = gamc_doubles(&at->arena, DRAWS_A_PROBE * n);
    GAMC_TRY(gamc_arena_check(&at->arena, error));
    gamc_scale(n * n, probe_width, shape->factor);
    shape->degrees = probe_degrees;
    component_update(n, shape);
    gamc_copy(n * n, shape->factor, result);
    for (size_t k = 0; k < DRAWS_A_PROBE; k++) {
        component_draw(n, shape, tools->random, points + k * n);
    }
    double log_densities[DRAWS_A_PROBE];
    GAMC_TRY(tools->target->log_densities(tools->target->context, DRAWS_A_PROBE, points,
                                          log_densities, error));
    for (size_t k = 0; k < DRAWS_A_PROBE; k++) {
        double *draw = result + draw_offset(n, k);
        double distance = 0.0;
        double share = 0.0;
        draw[0] = log_densities[k];
        draw[1] =
            draw[0] - log(DRAWS_A_PROBE) -
            components_log_density(n, 1, shape, points + k * n, at->scratch, &distance, &share);
        gamc_copy(n, points + k * n, draw + 2);
    }
    return GAMC_OK;
}

static gamc_status probe(const frontier *self, climber *at, const gamc_task_tools *tools,
                         double *result, gamc_error *error) {
    const searcher *search = self->search;
    peak local = peak_create(&at->arena, at->n);
    GAMC_TRY(gamc_arena_check(&at->arena, error));
    gamc_copy(at->n, self->start, at->x);
    GAMC_TRY(gamc_proposal_density(at->target, at->x, &at->log_density, error));
    gamc_factor_product(at->n, search->regions[0].top.shape.factor, at->covariance);
    GAMC_TRY(measure_peak(at, &local, error));
    return draw_around(at, &local.shape, tools, result, error);
}

static gamc_status probe_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    (void)index;
    const frontier *self = job;
    climber *at =
        climber_create(tools->target, self->search->host->gradient_cost, &self->search->peaks);
    const gamc_status status =
        at ? probe(self, at, tools, result, error) : gamc_out_of_memory(error);
    gamc_delete(at);
    return status;
}

static double ratio_at(const searcher *search, const double *x, double log_density) {
    const double log_q = mixture_log_q(&search->joint, x, search->scratch);
    return exp(log_density - log_q - search->log_evidence);
}

static double added_autocorrelation(const frontier_point *point) {
    if (point->is_ridge_end) {
        return point->mass * longest_stay;
    }
    return point->ratio > covered_ratio ? point->mass * fmin(point->ratio, longest_stay) : 0.0;
}

/* Each region's points where its fit is thin, or far from its middle. */
static void gather_frontier(frontier *self) {
    const searcher *search = self->search;
    const size_t n = search->n;
    const double least_ratio = 2.5;
    const double least_distance = 4.0 + 2.5 * (double)n;
    for (const region *part = search->regions; part < search->regions + search->region_count;
         part++) {
        const sample *points = &part->points;
        const point_set *set = &points->set;
        const double worth = sample_worth(points);
        const double log_thin = search->log_evidence + log(least_ratio * part->weight);
        for (size_t k = 0;
             k < points->count && self->count < MOST_FRONTIER_POINTS - 2 * MOST_COMPONENTS; k++) {
            const double distance = set->distances[part->q.count * set->stride + k];
            if (!(points->log_densities[k] - set->log_q[k] > log_thin ||
                  distance > least_distance)) {
                continue;
            }
            double *x = gamc_doubles(&self->arena, n);
            if (!x) {
                return;
            }
            for (size_t i = 0; i < n; i++) {
                x[i] = set->points[i * set->stride + k];
            }
            self->points[self->count++] =
                (frontier_point){.x = x,
                                 .log_density = points->log_densities[k],
                                 .mass = part->weight * points->weights[k] / worth,
                                 .ratio = ratio_at(search, x, points->log_densities[k]),
                                 .remoteness = distance * part->weight};
        }
    }
}

/* The point that adds most to the autocorrelation time; or where all add little, with `blindly`,
 * the remotest for its density. */
static frontier_point *next_to_probe(const frontier *self, bool blindly) {
    frontier_point *worst = NULL;
    frontier_point *remotest = NULL;
    double total = 0.0;
    for (frontier_point *point = self->points; point < self->points + self->count; point++) {
        if (point->is_probed) {
            continue;
        }
        total += added_autocorrelation(point);
        if (!worst || added_autocorrelation(point) > added_autocorrelation(worst)) {
            worst = point;
        }
        if (!remotest ||
            point->remoteness * point->ratio > remotest->remoteness * remotest->ratio) {
            remotest = point;
        }
    }
    if (total > least_added_autocorrelation) {
        return worst;
    }
    return blindly ? remotest : NULL;
}

static void mark_probed_near(const frontier *self, const component *shape) {
    const size_t n = self->search->n;
    for (frontier_point *point = self->points; point < self->points + self->count; point++) {
        point->is_probed |=
            !point->is_ridge_end &&
            component_distance(n, shape, point->x, self->search->scratch) < 0.5 * (double)n;
    }
}

static void add_patch(frontier *self, const double *centre, const double *factor, double mass) {
    searcher *search = self->search;
    const size_t n = search->n;
    patch *added = &search->patches[search->patch_count];
    added->shape = component_create(&search->arena, n);
    if (search->arena.failed) {
        return;
    }
    double shares[MOST_MODES];
    share_among_regions(search, centre, shares);
    added->region = 0;
    for (size_t k = 1; k < search->region_count; k++) {
        added->region = shares[k] > shares[added->region] ? k : added->region;
    }
    gamc_copy(n, centre, added->shape.centre);
    gamc_copy(n * n, factor, added->shape.factor);
    added->shape.degrees = probe_degrees;
    added->shape.weight = fmin(fmax(weight_a_mass * mass, least_weight), most_weight);
    component_update(n, &added->shape);
    search->patch_count++;
    search->log_evidence += log1p(fmin(mass, most_weight));
    join_regions(search, 0.0);
    for (frontier_point *point = self->points; point < self->points + self->count; point++) {
        point->ratio = ratio_at(search, point->x, point->log_density);
    }
}

static bool is_on_ridge(const frontier_point *point, double mass) {
    return point->mass > least_ridge_share * mass;
}

/* The ridge goes on where the fit is thinnest. The draw that is farthest from the probe's centre
 * would not do: on a bend it may lie across the ridge, or back the way that the probes came. */
static const frontier_point *thinnest(const frontier_point *found, size_t count, double mass) {
    const frontier_point *best = NULL;
    for (const frontier_point *point = found; point < found + count; point++) {
        if (is_on_ridge(point, mass) && (!best || point->ratio > best->ratio)) {
            best = point;
        }
    }
    return best;
}

/* The farthest draw from the probe's centre, of those on the other side from `end`. */
static const frontier_point *other_end(const frontier *self, const component *shape,
                                       const frontier_point *found, size_t count, double mass,
                                       const frontier_point *end) {
    const size_t n = self->search->n;

    double *whitened = self->search->scratch;
    double away[LARGEST_PATCHED] = {0};
    component_distance(n, shape, end->x, away);
    const frontier_point *best = NULL;
    double longest = 0.0;
    for (const frontier_point *point = found; point < found + count; point++) {
        const double distance = component_distance(n, shape, point->x, whitened);
        const bool is_opposite = gamc_dot(n, whitened, away) <=
                                 opposite_cosine * sqrt(distance * gamc_dot(n, away, away));
        if (is_on_ridge(point, mass) && distance > longest && is_opposite) {
            longest = distance;
            best = point;
        }
    }
    return best;
}

static void add_ridge_end(frontier *self, const frontier_point *end, double mass) {
    if (end) {
        self->points[self->count] = *end;
        self->points[self->count++].mass = mass;
    }
}

static void read_probe(frontier *self, double *start, double *result) {
    const searcher *search = self->search;
    const size_t n = search->n;
    const component shape = {.centre = start, .factor = result};
    mark_probed_near(self, &shape);
    frontier_point uncovered[DRAWS_A_PROBE];
    size_t count = 0;
    double mass = 0.0;
    for (size_t k = 0; k < DRAWS_A_PROBE; k++) {
        double *draw = result + draw_offset(n, k);
        const double ratio = ratio_at(search, draw + 2, draw[0]);
        if (ratio > covered_ratio) {
            uncovered[count] = (frontier_point){.x = draw + 2,
                                                .log_density = draw[0],
                                                .mass = exp(draw[1] - search->log_evidence),
                                                .ratio = ratio,
                                                .is_ridge_end = true};
            mass += uncovered[count++].mass;
        }
    }
    if (mass * longest_stay <= least_added_autocorrelation) {
        return;
    }
    const frontier_point *end = thinnest(uncovered, count, mass);
    add_ridge_end(self, end, mass);
    add_ridge_end(self, end ? other_end(self, &shape, uncovered, count, mass, end) : NULL, mass);
    add_patch(self, start, result, mass);
}

static gamc_status probe_frontier(frontier *self, gamc_error *error) {
    searcher *search = self->search;
    const size_t n = search->n;
    const size_t room = MOST_COMPONENTS - search->joint.count;
    const size_t most = room < PATCHES_TIMES_DIMENSION / n ? room : PATCHES_TIMES_DIMENSION / n;
    const size_t blind_probes = 1 + BLIND_PROBES_TIMES_DIMENSION / n;
    for (size_t probes = 0; search->patch_count < most && probes < MOST_PROBES_A_PATCH * most;
         probes++) {
        frontier_point *next = next_to_probe(self, probes < blind_probes + search->patch_count);
        if (!next) {
            break;
        }
        next->is_probed = true;
        self->start = next->x;
        double *result = NULL;
        GAMC_TRY(run_tasks(search->host, &self->arena, probe_task, self, 1,
                           draw_offset(n, DRAWS_A_PROBE), &result, error));
        read_probe(self, next->x, result);
        GAMC_TRY(gamc_arena_check(&search->arena, error));
    }
    search->patched_ratio = 1.0;
    for (const frontier_point *point = self->points; point < self->points + self->count; point++) {
        if (!point->is_ridge_end && added_autocorrelation(point) > least_added_autocorrelation) {
            search->patched_ratio = fmax(search->patched_ratio, point->ratio);
        }
    }
    return GAMC_OK;
}

gamc_status patch_tails(searcher *self, gamc_error *error) {
    if (self->n > LARGEST_PATCHED) {
        return GAMC_OK;
    }
    join_regions(self, 0.0);
    frontier edge = {.search = self};
    edge.points = gamc_allocate(&edge.arena, MOST_FRONTIER_POINTS, sizeof *edge.points);
    if (edge.points) {
        gather_frontier(&edge);
    }
    gamc_status status = gamc_arena_check(&edge.arena, error);
    if (status == GAMC_OK) {
        status = probe_frontier(&edge, error);
    }
    gamc_arena_free(&edge.arena);
    return status;
}
