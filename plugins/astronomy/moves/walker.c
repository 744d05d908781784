#include "walker.h"

#include <gamc/sdk/dense.h>

static walker_state new_state(walker *self) {
    const move_layout *layout = self->layout;
    const size_t m = layout->column_count;
    return (walker_state){.values = gamc_doubles(&self->arena, layout->system->parameters.count),
                          .beta = gamc_doubles(&self->arena, m + 1),
                          .raw = gamc_doubles(&self->arena, m * layout->size),
                          .white = gamc_doubles(&self->arena, m * layout->size),
                          .gram = gamc_doubles(&self->arena, m * m),
                          .noise = &self->noises[0]};
}

walker *new_walker(const move_layout *layout) {
    walker *self = gamc_new(sizeof *self);
    if (!self) {
        return NULL;
    }
    gamc_arena *arena = &self->arena;
    const size_t m = layout->column_count;
    const size_t tried = (size_t)2 * TRIES_AT_ONCE;
    self->layout = layout;
    self->barred_planet = NO_PLANET;
    self->lanes = GAMC_VECTOR_SELECT(column_lanes, layout->system->path);
    self->integrate = GAMC_VECTOR_SELECT(integrate_amplitude, layout->system->path);
    self->stand_in_density = GAMC_VECTOR_SELECT(amplitude_log_density, layout->system->path);
    self->work = new_workspace(layout->system, 0);
    self->now = new_state(self);
    self->trial = new_state(self);
    open_weighting(arena, layout, &self->noises[0]);
    open_weighting(arena, layout, &self->noises[1]);
    self->weights = layout->usual_weights;
    self->drawn_weights = gamc_doubles(arena, layout->size);
    self->means = gamc_doubles(arena, m);
    self->sds = gamc_doubles(arena, m);
    const size_t lanes = gamc_vector_lanes(layout->system->path);
    self->stride = (m - 1 + lanes - 1) / lanes * lanes;
    self->factor = gamc_doubles(arena, m * self->stride);
    self->inverse_pivots = gamc_doubles(arena, m);
    self->solved = gamc_doubles(arena, self->stride);
    self->tried_raw = gamc_doubles(arena, tried * layout->size);
    self->tried_white = gamc_doubles(arena, tried * layout->size);
    self->tried_products = gamc_doubles(arena, tried * product_stride(self));
    self->scratch = gamc_doubles(arena, 3 * layout->size);
    self->solving = gamc_doubles(arena, tried * self->stride);
    if (arena->failed || !self->work) {
        delete_walker(self);
        return NULL;
    }
    gamc_copy((1 + layout->term_count) * layout->size, layout->term_columns, self->now.raw);
    gamc_copy((1 + layout->term_count) * layout->size, layout->term_columns, self->trial.raw);
    return self;
}

void delete_walker(walker *self) {
    if (self) {
        close_weighting(&self->noises[0]);
        close_weighting(&self->noises[1]);
        gamc_delete(self->work);
    }
    gamc_delete(self);
}

void trace_planet(walker *self, walker_state *state, size_t j) {
    const move_layout *layout = self->layout;
    self->lanes->trace_orbit(layout, class_of(layout, j), &state->places[j], self->scratch,
                             state->raw + layout->first_column[j] * layout->size);
}

static void find_gram(walker *self, walker_state *state) {
    const size_t size = self->layout->size;
    const size_t m = self->layout->column_count;
    whiten(self->layout, state->noise, m, state->raw, state->white);
    for (size_t a = 0; a < m; a += 2) {
        const size_t rows = a + 1 < m ? 2 : 1;
        self->lanes->multiply(size, rows, state->white + a * size, a + rows, state->white, m,
                              state->gram + a * m);
    }
    for (size_t a = 0; a < m; a++) {
        for (size_t b = 0; b < a; b++) {
            state->gram[b * m + a] = state->gram[a * m + b];
        }
    }
    self->evaluations++;
}

bool reweigh(walker *self) {
    if (!set_weighting(self->layout, self->now.values, self->weights, self->now.noise)) {
        return false;
    }
    find_gram(self, &self->now);
    return true;
}

bool load_values(walker *self) {
    const move_layout *layout = self->layout;
    walker_state *now = &self->now;
    for (size_t i = 0; i < layout->term_count; i++) {
        now->beta[1 + i] = now->values[layout->terms[i].at] - layout->terms[i].mean;
    }
    for (size_t j = 0; j < layout->planet_count; j++) {
        now->places[j] =
            place_from_values(layout, j, now->values, now->beta + layout->first_column[j]);
        trace_planet(self, now, j);
    }
    self->weights = layout->usual_weights;
    return reweigh(self);
}

void store_values(const walker *self, walker_state *state) {
    const move_layout *layout = self->layout;
    for (size_t i = 0; i < layout->term_count; i++) {
        state->values[layout->terms[i].at] = layout->terms[i].mean + state->beta[1 + i];
    }
    for (size_t j = 0; j < layout->planet_count; j++) {
        place_to_values(layout, j, &state->places[j], state->beta + layout->first_column[j],
                        state->values);
    }
}

void copy_to_trial(walker *self) {
    const move_layout *layout = self->layout;
    const size_t first = (1 + layout->term_count) * layout->size;
    gamc_copy(layout->system->parameters.count, self->now.values, self->trial.values);
    gamc_copy(layout->column_count, self->now.beta, self->trial.beta);
    gamc_copy(layout->column_count * layout->size - first, self->now.raw + first,
              self->trial.raw + first);
    for (size_t j = 0; j < layout->planet_count; j++) {
        self->trial.places[j] = self->now.places[j];
        self->trial.scales[j] = self->now.scales[j];
    }
}

bool complete_trial(walker *self, bool has_new_noise) {
    walker_state *trial = &self->trial;
    trial->noise = self->now.noise;
    if (has_new_noise) {
        trial->noise = &self->noises[self->now.noise == &self->noises[0]];
        if (!set_weighting(self->layout, trial->values, self->weights, trial->noise)) {
            return false;
        }
    }
    find_gram(self, trial);
    return true;
}

void accept_trial(walker *self) {
    const walker_state former = self->now;
    self->now = self->trial;
    self->trial = former;
}

size_t draw_index(size_t count, const double *weights, const gamc_random *random) {
    double left = gamc_uniform(random);
    size_t chosen = 0;
    for (size_t i = 0; i < count && left >= 0.0; i++) {
        if (weights[i] > 0.0) {
            chosen = i;
            left -= weights[i];
        }
    }
    return chosen;
}

bool accepts(walker *self, double log_ratio, const gamc_random *random) {
    const bool accepted = log_ratio >= 0.0 || gamc_uniform(random) < exp(log_ratio);
    self->proposed++;
    self->accepted += accepted;
    return accepted;
}
