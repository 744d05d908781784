/* An analysis of covariance. The velocities are fitted by weighted least squares twice: with an
 * offset for each instrument, and with one for each group within each instrument. The ratio
 *
 *     F = ((S0 - S1) / d1) / (S1 / d2)
 *
 * becomes a normal deviate by Paulson's cube-root approximation. S0 and S1 are the two fits' sums
 * of squares, d1 is the number of added offsets, and d2 the second fit's residual degrees of
 * freedom. Rows of one night share their noise, so d2 counts visits and not rows. */
#include "observations_offsets.h"

#include <gamc/sdk/dense.h>

#include <math.h>
#include <stdlib.h>

enum {
    MOST_SINUSOIDS = 3,
    TERMS_PER_SINUSOID = 4,
    MOST_TERMS = 2 + MOST_SINUSOIDS * TERMS_PER_SINUSOID, /* with the velocities and the trend */
    VISITS_PER_SINUSOID = 15,
    FEWEST_DEGREES = 8,
    /* These two keep the scan for a period to some hundredths of a second. */
    ROWS_SCANNED = 200,
    MOST_FREQUENCIES = 60000,
    STEPS_PER_PEAK = 4,
    FINE_STEPS = 100
};

static const double highest_frequency = 2.0; /* per day, as in the model's default search */
static const double longest_visit = 0.4;     /* days */
/* A term that shrinks by this much when the others are taken out adds nothing to them. */
static const double negligible_part = 1e-12;

/* The rows that share an offset. */
typedef struct partition {
    size_t *cells; /* of each row */
    size_t cell_count;
    size_t visit_count;
    double *sums; /* room for two for each cell */
} partition;

typedef struct member {
    size_t group;
    const measurement *row;
} member;

static int by_cell_and_time(const void *first, const void *second) {
    const member *a = first;
    const member *b = second;
    if (a->group != b->group) {
        return a->group < b->group ? -1 : 1;
    }
    if (a->row->instrument != b->row->instrument) {
        return a->row->instrument < b->row->instrument ? -1 : 1;
    }
    return (a->row->time > b->row->time) - (a->row->time < b->row->time);
}

/* With NULL for `groups`, by instrument alone. */
static partition make_partition(const data_file *file, const size_t *groups, gamc_arena *arena) {
    member *members = gamc_allocate(arena, file->count, sizeof *members);
    partition parts = {.cells = gamc_allocate(arena, file->count, sizeof *parts.cells),
                       .sums = gamc_doubles(arena, 2 * file->count)};
    if (arena->failed) {
        return parts;
    }
    for (size_t i = 0; i < file->count; i++) {
        members[i] = (member){groups ? groups[i] : 0, &file->rows[i]};
    }
    qsort(members, file->count, sizeof *members, by_cell_and_time);
    double visit_start = 0.0;
    for (const member *at = members; at < members + file->count; at++) {
        const bool new_cell = at == members || at->group != at[-1].group ||
                              at->row->instrument != at[-1].row->instrument;
        if (new_cell || at->row->time - visit_start > longest_visit) {
            parts.visit_count++;
            visit_start = at->row->time;
        }
        parts.cell_count += new_cell;
        parts.cells[at->row - file->rows] = parts.cell_count - 1;
    }
    return parts;
}

/* Leaves each cell's weighted mean at the start of `parts->sums`. */
static void find_means(const rough_motion *motion, const partition *parts, const double *values) {
    double *weights = parts->sums + parts->cell_count;
    for (size_t cell = 0; cell < 2 * parts->cell_count; cell++) {
        parts->sums[cell] = 0.0;
    }
    for (size_t i = 0; i < motion->file->count; i++) {
        parts->sums[parts->cells[i]] += motion->weights[i] * values[i];
        weights[parts->cells[i]] += motion->weights[i];
    }
    for (size_t cell = 0; cell < parts->cell_count; cell++) {
        parts->sums[cell] /= weights[cell];
    }
}

/* Takes out the cells' means, and then the terms by Gram-Schmidt. Returns the sum of squares. */
static double fit_offsets(const rough_motion *motion, const partition *parts) {
    const size_t n = motion->file->count;
    double sizes[MOST_TERMS] = {0};
    for (size_t k = 0; k < motion->term_count; k++) {
        const double *term = motion->terms + k * n;
        find_means(motion, parts, term);
        for (size_t i = 0; i < n; i++) {
            motion->work[k * n + i] =
                sqrt(motion->weights[i]) * (term[i] - parts->sums[parts->cells[i]]);
            sizes[k] += motion->weights[i] * term[i] * term[i];
        }
    }
    for (size_t k = motion->term_count; k-- > 1;) {
        const double *term = motion->work + k * n;
        const double size = gamc_dot(n, term, term);
        for (size_t other = 0; size > negligible_part * sizes[k] && other < k; other++) {
            double *rest = motion->work + other * n;
            gamc_add_scaled(n, -gamc_dot(n, term, rest) / size, term, rest);
        }
    }
    const double squares = gamc_dot(n, motion->work, motion->work);
    for (size_t i = 0; i < n; i++) {
        motion->work[i] /= sqrt(motion->weights[i]);
    }
    return squares;
}

typedef struct scanned_row {
    double residual;
    double cosine, sine;
    double step_cosine, step_sine;
} scanned_row;

/* Lomb and Scargle's power, with a floating mean. It then turns each row to the next frequency. */
static double power_and_step(scanned_row *rows, size_t count) {
    double y = 0.0;
    double c = 0.0;
    double s = 0.0;
    double cc = 0.0;
    double cs = 0.0;
    double yc = 0.0;
    double ys = 0.0;
    for (scanned_row *at = rows; at < rows + count; at++) {
        const double cosine = at->cosine;
        y += at->residual;
        c += cosine;
        s += at->sine;
        cc += cosine * cosine;
        cs += cosine * at->sine;
        yc += at->residual * cosine;
        ys += at->residual * at->sine;
        at->cosine = cosine * at->step_cosine - at->sine * at->step_sine;
        at->sine = at->sine * at->step_cosine + cosine * at->step_sine;
    }
    const double n = (double)count;
    const double ss = n - cc - s * s / n;
    cc -= c * c / n;
    cs -= c * s / n;
    yc -= y * c / n;
    ys -= y * s / n;
    const double determinant = cc * ss - cs * cs;
    if (determinant <= negligible_part * n * n) {
        return 0.0;
    }
    return (ss * yc * yc - 2.0 * cs * yc * ys + cc * ys * ys) / determinant;
}

/* The frequency, of `count` from `first` on, that best fits the residuals. */
static double scan(const rough_motion *motion, double first, double step, size_t count) {
    const size_t n = motion->file->count;
    const double *times = motion->terms + n;
    scanned_row rows[ROWS_SCANNED];
    const size_t used = n < ROWS_SCANNED ? n : ROWS_SCANNED;
    for (size_t k = 0; k < used; k++) {
        const size_t i = k * n / used;
        const double phase = 2.0 * M_PI * times[i];
        rows[k] = (scanned_row){motion->work[i], cos(phase * first), sin(phase * first),
                                cos(phase * step), sin(phase * step)};
    }
    double best = first;
    double best_power = 0.0;
    for (size_t k = 0; k < count; k++) {
        const double power = power_and_step(rows, used);
        if (power > best_power) {
            best_power = power;
            best = first + (double)k * step;
        }
    }
    return best;
}

static void add_sinusoid(rough_motion *motion, double span) {
    const size_t n = motion->file->count;
    const double step = 1.0 / (STEPS_PER_PEAK * span);
    const double rough =
        scan(motion, step, step, (size_t)fmin(highest_frequency / step, MOST_FREQUENCIES));
    const double frequency = scan(motion, rough - step, 2.0 * step / FINE_STEPS, FINE_STEPS);
    double *terms = motion->terms + motion->term_count * n;
    for (size_t i = 0; i < n; i++) {
        const double phase = 2.0 * M_PI * frequency * motion->terms[n + i];
        terms[i] = cos(phase);
        terms[n + i] = sin(phase);
        terms[2 * n + i] = cos(2.0 * phase);
        terms[3 * n + i] = sin(2.0 * phase);
    }
    motion->term_count += TERMS_PER_SINUSOID;
}

rough_motion fit_rough_motion(const data_file *file, gamc_arena *arena) {
    const size_t n = file->count;
    rough_motion motion = {.file = file,
                           .typical_sigma = typical_sigma(file),
                           .weights = gamc_doubles(arena, n),
                           .term_count = 2,
                           .terms = gamc_doubles(arena, MOST_TERMS * n),
                           .work = gamc_doubles(arena, MOST_TERMS * n)};
    const partition instruments = make_partition(file, NULL, arena);
    if (arena->failed) {
        return motion;
    }
    const interval times = time_range(file);
    for (size_t i = 0; i < n; i++) {
        /* A jitter as large as the typical error keeps one precise row from ruling the fit. */
        motion.weights[i] = 1.0 / (1.0 + pow(file->rows[i].sigma / motion.typical_sigma, 2.0));
        motion.terms[i] = file->rows[i].velocity;
        motion.terms[n + i] = file->rows[i].time - times.low;
    }
    motion.squares = fit_offsets(&motion, &instruments);
    for (size_t k = 1; k <= MOST_SINUSOIDS && k * VISITS_PER_SINUSOID <= instruments.visit_count;
         k++) {
        add_sinusoid(&motion, times.high - times.low);
        motion.squares = fit_offsets(&motion, &instruments);
    }
    return motion;
}

/* Paulson's approximation, for an F ratio with these degrees of freedom. */
static double normal_deviate(double ratio, double numerator_degrees, double denominator_degrees) {
    const double upper = 2.0 / (9.0 * numerator_degrees);
    const double lower = 2.0 / (9.0 * denominator_degrees);
    const double root = cbrt(ratio);
    return ((1.0 - lower) * root - (1.0 - upper)) / sqrt(upper + lower * root * root);
}

group_contrast contrast_groups(const rough_motion *motion, const size_t *groups,
                               gamc_arena *arena) {
    const partition instruments = make_partition(motion->file, NULL, arena);
    const partition parts = make_partition(motion->file, groups, arena);
    group_contrast found = {.significance = NAN};
    if (arena->failed) {
        return found;
    }
    found.splits_instruments = parts.cell_count > instruments.cell_count;
    const double added = (double)(parts.cell_count - instruments.cell_count);
    const double left =
        (double)parts.visit_count - (double)(parts.cell_count + motion->term_count - 1);
    if (!found.splits_instruments || left < FEWEST_DEGREES) {
        return found;
    }
    /* Made-up data may be fitted exactly. */
    const double squares = fmax(fit_offsets(motion, &parts), negligible_part * motion->squares);
    const double removed = fmax(motion->squares - squares, 0.0);
    double weight = 0.0;
    for (size_t i = 0; i < motion->file->count; i++) {
        weight += motion->weights[i];
    }
    found.significance = normal_deviate(removed / added / (squares / left), added, left);
    found.explained = removed / motion->squares;
    found.scatter_without = sqrt(motion->squares / weight);
    found.scatter_with = sqrt(squares / weight);
    return found;
}
