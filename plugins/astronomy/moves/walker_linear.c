/* The linear parameters of a walker's state: integrating them out, and drawing them. walker.h has
 * the formulas. */
#include "astronomy/orbits/kepler.h"
#include "walker.h"

#include <gamc/sdk/dense.h>

/* Gives the product of the scales' weights. */
static double choose_normals(walker *self, const walker_state *state, size_t left_out) {
    const move_layout *layout = self->layout;
    double weight = 1.0;
    for (size_t i = 0; i < layout->term_count; i++) {
        self->sds[1 + i] = layout->terms[i].sd;
    }
    for (size_t j = 0; j < layout->planet_count; j++) {
        const planet_class *kind = class_of(layout, j);
        const size_t scale = state->scales[j];
        const size_t first = layout->first_column[j];
        double sd = j == left_out ? 0.0 : kind->stand_in.widest;
        self->means[first] = 0.0;
        if (j != left_out && scale != WIDEST_SCALE) {
            sd = kind->stand_in.sd[scale];
            self->means[first] = kind->stand_in.mean[scale];
            weight *= kind->stand_in.weight[scale];
        }
        self->sds[first] = self->sds[first + kind->width - 1] = sd;
    }
    return weight;
}

/* A column's product with y - X m, from its products with all the columns. */
static double pull_of(const walker *self, const double *products) {
    double pull = products[0];
    for (size_t j = 0; j < self->layout->planet_count; j++) {
        const size_t first = self->layout->first_column[j];
        pull -= products[first] * self->means[first];
    }
    return pull;
}

/* a' D^-1 b */
static double weighted_dot(const walker *self, const double *a, const double *b) {
    double sum = 0.0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < self->layout->column_count - 1; i++) {
        sum += a[i] * b[i] * self->inverse_pivots[i];
    }
    return sum;
}

/* Several pivots multiply without leaving the range of a double, and share a logarithm. */
static double log_inverse_determinant(const walker *self) {
    enum { SHARING = 8 };
    const size_t n = self->layout->column_count - 1;
    double sum = 0.0;
    for (size_t first = 0; first < n; first += SHARING) {
        double product = 1.0;
        for (size_t i = first; i < n && i < first + SHARING; i++) {
            product *= self->inverse_pivots[i];
        }
        sum += log(product);
    }
    return sum;
}

double factor_linear(walker *self, const walker_state *state, size_t left_out) {
    const size_t m = self->layout->column_count;
    const size_t n = m - 1;
    const double *sds = self->sds + 1;
    const double weight = choose_normals(self, state, left_out);
    double misfit = pull_of(self, state->gram);
    for (size_t a = 0; a < n; a++) {
        const double *products = state->gram + (a + 1) * m;
        const double pull = pull_of(self, products);
        double *row = self->factor + a * self->stride;
        misfit -= self->means[a + 1] * pull;
        self->solved[a] = sds[a] * pull;
        for (size_t b = 0; b < n; b++) {
            row[b] = sds[a] * sds[b] * products[b + 1];
        }
        row[a] += 1.0;
        memset(row + n, 0, (self->stride - n) * sizeof *row);
    }
    if (!self->lanes->decompose(n, self->stride, self->factor, self->inverse_pivots)) {
        return NAN;
    }
    self->lanes->eliminate(n, self->stride, self->factor, 1, self->solved);
    if (left_out != NO_PLANET) {
        return 0.0;
    }
    misfit -= weighted_dot(self, self->solved, self->solved) + log_inverse_determinant(self);
    const double count = (double)self->layout->system->data.observed.count;
    return log(weight) - 0.5 * (misfit + state->noise->log_determinant + count * log(TURN));
}

void draw_linear(walker *self, walker_state *state, const gamc_random *random) {
    const size_t n = self->layout->column_count - 1;
    double *z = state->beta + 1;
    if (random) {
        gamc_normals(random, n, z);
    }
    for (size_t a = n; a-- > 0;) {
        const double variance = self->inverse_pivots[a];
        const double scatter = random ? sqrt(variance) * z[a] : 0.0;
        z[a] = variance * self->solved[a] + scatter -
               gamc_dot(n - 1 - a, self->factor + a * self->stride + a + 1, z + a + 1);
    }
    for (size_t a = 1; a <= n; a++) {
        state->beta[a] = self->means[a] + self->sds[a] * state->beta[a];
    }
}

/* Products of the columns of `count` places: a row for each column, with those of the state's
 * columns, and at `own` those of the place's. */
typedef struct product_rows {
    size_t count, width, stride, own;
    const double *rows;
} product_rows;

/* Their Schur complements. */
static void condition(walker *self, product_rows products, amplitude_likelihood *each) {
    const size_t n = self->layout->column_count - 1;
    const size_t width = products.width;
    for (size_t k = 0; k < products.count * width; k++) {
        for (size_t a = 0; a < n; a++) {
            self->solving[k * self->stride + a] =
                self->sds[a + 1] * products.rows[k * products.stride + a + 1];
        }
    }
    self->lanes->eliminate(n, self->stride, self->factor, products.count * width, self->solving);
    for (size_t k = 0; k < products.count; k++) {
        const double *row = products.rows + k * width * products.stride;
        const double *v = self->solving + k * width * self->stride;
        each[k] = (amplitude_likelihood){
            .pull = {pull_of(self, row) - weighted_dot(self, v, self->solved)},
            .a11 = row[products.own] - weighted_dot(self, v, v)};
        if (width == 2) {
            const double *second = row + products.stride;
            const double *w = v + self->stride;
            each[k].pull[1] = pull_of(self, second) - weighted_dot(self, w, self->solved);
            each[k].a12 = row[products.own + 1] - weighted_dot(self, v, w);
            each[k].a22 = second[products.own + 1] - weighted_dot(self, w, w);
        }
    }
}

amplitude_likelihood own_likelihood(walker *self, const walker_state *state, size_t j) {
    const size_t m = self->layout->column_count;
    const size_t first = self->layout->first_column[j];
    amplitude_likelihood data;
    condition(
        self,
        (product_rows){1, class_of(self->layout, j)->width, m, first, state->gram + first * m},
        &data);
    return data;
}

void try_places(walker *self, size_t j, size_t count, const orbit_place *places) {
    const move_layout *layout = self->layout;
    const planet_class *kind = class_of(layout, j);
    const size_t size = layout->size;
    const size_t width = kind->width;
    const size_t stride = product_stride(self);
    for (size_t k = 0; k < count; k++) {
        self->lanes->trace_orbit(layout, kind, &places[k], self->scratch,
                                 self->tried_raw + k * width * size);
    }
    whiten(layout, self->now.noise, count * width, self->tried_raw, self->tried_white);
    self->lanes->multiply(size, count * width, self->tried_white, layout->column_count,
                          self->now.white, stride, self->tried_products);
    for (size_t k = 0; k < count; k++) {
        const double *own = self->tried_white + k * width * size;
        self->lanes->multiply(size, width, own, width, own, stride,
                              self->tried_products + k * width * stride + layout->column_count);
    }
    condition(self,
              (product_rows){count, width, stride, layout->column_count, self->tried_products},
              self->tried);
    self->evaluations += count;
}

void take_tried(walker *self, size_t j, size_t k, const orbit_place *where) {
    const size_t size = self->layout->size;
    const size_t m = self->layout->column_count;
    const size_t width = class_of(self->layout, j)->width;
    const size_t first = self->layout->first_column[j];
    walker_state *now = &self->now;
    now->places[j] = *where;
    gamc_copy(width * size, self->tried_raw + k * width * size, now->raw + first * size);
    gamc_copy(width * size, self->tried_white + k * width * size, now->white + first * size);
    for (size_t a = 0; a < width; a++) {
        const double *row = self->tried_products + (k * width + a) * product_stride(self);
        for (size_t b = 0; b < m; b++) {
            const bool is_own = b >= first && b < first + width;
            now->gram[(first + a) * m + b] = now->gram[b * m + first + a] =
                row[is_own ? m + b - first : b];
        }
    }
}

double weigh_linear(walker *self, walker_state *state, const gamc_random *random) {
    const move_layout *layout = self->layout;
    double sum = 0.0;
    for (size_t i = 0; i < layout->term_count; i++) {
        const linear_term *term = &layout->terms[i];
        const double z = state->beta[1 + i] / term->sd;
        sum += term->log_constant + 0.5 * z * z +
               bounded_log_density(prior_of(layout->system, term->at),
                                   term->mean + state->beta[1 + i]);
    }
    for (size_t j = 0; j < layout->planet_count; j++) {
        const planet_class *kind = class_of(layout, j);
        if (kind->amplitude.kind == PRIOR_FIXED) {
            state->scales[j] = 0;
            continue;
        }
        const double *beta = state->beta + layout->first_column[j];
        double shares[MOST_SCALES];
        double amplitude = beta[0];
        if (kind->width == 2) {
            amplitude = sqrt(beta[0] * beta[0] + beta[1] * beta[1]);
            sum -= log(TURN * amplitude);
        }
        sum += kind->amplitude_log_constant + bounded_log_density(&kind->amplitude, amplitude) -
               self->stand_in_density(&kind->stand_in, beta[0], kind->width == 2 ? beta[1] : 0.0,
                                      shares);
        if (random) {
            state->scales[j] = draw_index(kind->stand_in.count, shares, random);
        }
    }
    return sum;
}

void subtract_columns(const walker *self, const walker_state *state, const double *columns,
                      double *residual) {
    const size_t size = self->layout->size;
    gamc_copy(size, columns, residual);
    for (size_t a = 1; a < self->layout->column_count; a++) {
        gamc_add_scaled(size, -state->beta[a], columns + a * size, residual);
    }
}
