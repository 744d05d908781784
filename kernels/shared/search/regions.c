/* The peaks that could matter become regions, and the regions' fits make up one proposal. */
#include "searcher.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    PEAKS_WITH_HALOS = 4,
    MOST_AXIS_HALOS = 3,
    /* In fewer dimensions the rounds find the bulk's scale as quickly. */
    SMALLEST_RESCALED = 24,
    LARGEST_MIXED = 64,
    ROOM_FOR_PATCHES = 16
};

/* Laplace's mass can be far off, so a peak is given a trial down to this share of the heaviest. */
static const double least_log_share = -11.0;
static const double least_halo_log_share = -7.0;
static const double least_axis_log_share = -4.5;
/* Leaving out more than this share of the mass makes a search incomplete. */
static const double most_left_out = 0.01;

/* It is wider in the factor's columns from `first` up to `end`. */
static gamc_status add_halo(searcher *self, const peak *core, widening found, size_t first,
                            size_t end, gamc_error *error) {
    const size_t n = self->n;
    if (self->region_count == MOST_MODES) {
        return GAMC_OK;
    }
    peak *halo = &self->regions[self->region_count++].top;
    *halo = peak_create(&self->arena, n);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    component_copy(n, &core->shape, &halo->shape);
    gamc_scale((end - first) * n, found.scale, halo->shape.factor + first * n);
    halo->log_density = core->log_density;
    halo->log_mass = found.log_mass;
    return GAMC_OK;
}

/* Where many axes have one, it is the bulk that has heavy tails, and its fit will find those. */
static gamc_status add_axis_halos(searcher *self, gamc_error *error) {
    const peak *core = &self->regions[0].top;
    widening *halos = gamc_allocate(&self->arena, self->n, sizeof *halos);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    GAMC_TRY(find_axis_halos(self, core, halos, error));
    const double least = core->log_mass + least_axis_log_share;
    size_t count = 0;
    for (size_t j = 0; j < self->n; j++) {
        count += halos[j].log_mass > least;
    }
    for (size_t j = 0; count <= MOST_AXIS_HALOS && j < self->n; j++) {
        if (halos[j].log_mass > least) {
            GAMC_TRY(add_halo(self, core, halos[j], j, j + 1, error));
        }
    }
    return GAMC_OK;
}

static gamc_status look_around_peaks(searcher *self, gamc_error *error) {
    const size_t count = self->region_count;
    const double heaviest = self->regions[0].top.log_mass;
    for (size_t k = 0; k < count && k < PEAKS_WITH_HALOS; k++) {
        region *core = &self->regions[k];
        widening bulk;
        widening halo;
        GAMC_TRY(find_bulk_and_halo(self, &core->top, &bulk, &halo, error));
        core->bulk_scale = self->n >= SMALLEST_RESCALED ? bulk.scale : 0.0;
        const double least = fmax(heaviest, core->bulk_scale > 0.0 ? bulk.log_mass : heaviest);
        if (halo.log_mass > least + least_halo_log_share) {
            GAMC_TRY(add_halo(self, &core->top, halo, 0, self->n, error));
        }
    }
    return self->region_count == count && self->n > 1 ? add_axis_halos(self, error) : GAMC_OK;
}

/* In few dimensions a component is cheap to fit and to use, and a curved ridge wants many. */
static size_t usual_components(size_t n) {
    const size_t fewest = 8;
    const size_t shared_among_dimensions = 32;
    if (n > LARGEST_MIXED) {
        return 1;
    }
    return n * fewest < shared_among_dimensions ? shared_among_dimensions / n : fewest;
}

static gamc_status open_region(searcher *self, region *part, gamc_error *error) {
    const size_t n = self->n;
    /* Each region has a guard besides. */
    const size_t room = (MOST_COMPONENTS + 1 - ROOM_FOR_PATCHES) / self->region_count - 1;
    const size_t given = self->request->components_per_mode;
    const size_t wanted = given > 0 && n <= LARGEST_MIXED ? given : usual_components(n);
    const size_t most = wanted < room ? wanted : room;
    part->q = mixture_create(&self->arena, n, most);
    part->points = sample_create(&self->arena, n, most + 1);
    part->fit = fitter_create(&self->arena, &part->q, &part->points);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    component *reference = &part->fit.reference;
    gamc_copy(n * n, part->top.shape.factor, reference->factor);
    if (part->bulk_scale > 0.0) {
        gamc_scale(n * n, part->bulk_scale, reference->factor);
    } else {
        reference->degrees = fmax(reference->degrees, (double)n);
    }
    component_update(n, reference);
    fit_to_reference(&part->fit, part->top.shape.centre, &part->q);
    return GAMC_OK;
}

gamc_status open_regions(searcher *self, gamc_error *error) {
    const peak_list *peaks = &self->peaks;
    double left_out = 0.0;
    for (size_t k = 0; k < peaks->count; k++) {
        const double log_share = peaks->items[k].log_mass - peaks->items[0].log_mass;
        if (log_share > least_log_share && self->region_count < MOST_MODES) {
            self->regions[self->region_count++].top = peaks->items[k];
        } else {
            left_out += exp(log_share);
        }
    }
    GAMC_TRY(look_around_peaks(self, error));
    double heaviest = -INFINITY;
    for (size_t k = 0; k < self->region_count; k++) {
        heaviest = fmax(heaviest, self->regions[k].top.log_mass);
    }
    double total = 0.0;
    for (size_t k = 0; k < self->region_count; k++) {
        self->regions[k].weight = exp(self->regions[k].top.log_mass - heaviest);
        self->regions[k].name = 1U << k;
        total += self->regions[k].weight;
        GAMC_TRY(open_region(self, &self->regions[k], error));
    }
    for (size_t k = 0; k < self->region_count; k++) {
        self->regions[k].weight /= total;
    }
    self->is_complete &= left_out < most_left_out * total;
    self->log_evidence = heaviest + log(total);
    return GAMC_OK;
}

/* The joint's components point into the regions' own. */
void join_regions(searcher *self, double evenness) {
    mixture *joint = &self->joint;
    size_t count = 0;
    double total = 1.0;
    for (size_t k = 0; k < self->patch_count; k++) {
        total += self->patches[k].shape.weight;
    }
    for (size_t k = 0; k < self->region_count; k++) {
        const region *part = &self->regions[k];
        const double share =
            (1.0 - evenness) * part->weight + evenness / (double)self->region_count;
        for (size_t i = 0; i <= part->q.count; i++) {
            joint->parts[count] = part->q.parts[i];
            joint->parts[count].weight *= share / total;
            component_update_height(self->n, &joint->parts[count]);
            self->region_of[count++] = k;
        }
    }
    for (size_t k = 0; k < self->patch_count; k++) {
        joint->parts[count] = self->patches[k].shape;
        joint->parts[count].weight /= total;
        component_update_height(self->n, &joint->parts[count]);
        self->region_of[count++] = self->patches[k].region;
    }
    joint->n = self->n;
    joint->lanes = self->regions[0].q.lanes;
    joint->count = joint->capacity = count - 1;
}

void share_among_regions(const searcher *self, const double *x, double *shares) {
    double distances[MOST_COMPONENTS + 1];
    double by_component[MOST_COMPONENTS + 1];
    mixture_log_density(&self->joint, x, self->scratch, distances, by_component);
    for (size_t k = 0; k < self->region_count; k++) {
        shares[k] = 0.0;
    }
    for (size_t i = 0; i <= self->joint.count; i++) {
        shares[self->region_of[i]] += by_component[i];
    }
}

/* A light region's tail matters only in proportion. */
double largest_ratio(const searcher *self) {
    const double full_say = 0.1;
    if (self->patch_count > 0) {
        return self->patched_ratio;
    }
    double largest = 1.0;
    for (size_t k = 0; k < self->region_count; k++) {
        const region *part = &self->regions[k];
        largest = fmax(largest, part->fit.largest_ratio * fmin(part->weight / full_say, 1.0));
    }
    return largest;
}
