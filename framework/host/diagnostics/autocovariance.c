/* c(t) = (1/n) sum over i of (x[i] - mean) (x[i + t] - mean).
 *
 * A chain that mixes well needs a few lags, which are summed directly. Past a fixed number, all
 * come at once as the inverse transform of the power spectrum, so the worst case is O(n log n).
 * KISS FFT works in single precision. The chains go in with unit variance, and the error of about
 * 1e-7 c(0) falls only on the later lags of a chain whose sum over lags is already large. */
#include "autocovariance.h"

#include <kiss_fftr.h>
#include <limits.h>
#include <math.h>
#include <string.h>

/* So many lags cost about as much as the transforms do, for each lane of the vectors. */
enum { DIRECT_LAGS_A_LANE = 128 };

typedef struct gamc_spectrum {
    size_t size; /* at least twice the length, so that the ends do not wrap round */
    kiss_fftr_cfg forward, inverse;
    float *signal;
    kiss_fft_cpx *transform, *power;
} gamc_spectrum;

static double *chain_of(const gamc_autocovariance *series, size_t chain) {
    const size_t vectors = (series->length + GAMC_MAX_LANES - 1) / GAMC_MAX_LANES;
    return series->centred + chain * (vectors * GAMC_MAX_LANES + GAMC_SERIES_PADDING);
}

gamc_autocovariance gamc_make_autocovariance(gamc_arena *arena, size_t chain_count, size_t length) {
    return (gamc_autocovariance){
        .chain_count = chain_count,
        .length = length,
        .means = gamc_doubles(arena, chain_count),
        .arena = arena,
        .path = gamc_vector_level(),
        .centred =
            gamc_doubles(arena, chain_count * (length + GAMC_MAX_LANES + GAMC_SERIES_PADDING)),
        .sums = gamc_doubles(arena, length + GAMC_LAG_BLOCK),
    };
}

void gamc_set_chains(gamc_autocovariance *series, const double *values) {
    gamc_centre_function *centre = GAMC_VECTOR_SELECT(gamc_centre, series->path);
    const size_t chains = series->chain_count;
    const size_t length = series->length;
    double squares = 0.0;
    for (size_t i = 0; i < chains; i++) {
        series->means[i] = centre(length, values + i * length, chain_of(series, i), &squares);
    }
    series->within = squares / (double)(chains * (length - 1));
    squares = 0.0;
    centre(chains, series->means, series->means, &squares);
    series->between = chains > 1 ? squares / (double)(chains - 1) : 0.0;
    series->known = 0;
}

static kiss_fftr_cfg make_plan(gamc_arena *arena, size_t size, int inverse) {
    size_t bytes = 0;
    kiss_fftr_alloc((int)size, inverse, NULL, &bytes);
    void *memory = gamc_allocate(arena, bytes, 1);
    return memory ? kiss_fftr_alloc((int)size, inverse, memory, &bytes) : NULL;
}

static gamc_spectrum *make_spectrum(gamc_arena *arena, size_t length) {
    gamc_spectrum *spectrum = gamc_allocate(arena, 1, sizeof *spectrum);
    if (!spectrum || length > INT_MAX / 4) {
        arena->failed = true;
        return NULL;
    }
    const size_t size = 2 * (size_t)kiss_fft_next_fast_size((int)length);
    *spectrum = (gamc_spectrum){
        .size = size,
        .forward = make_plan(arena, size, 0),
        .inverse = make_plan(arena, size, 1),
        .signal = gamc_allocate(arena, size, sizeof(float)),
        .transform = gamc_allocate(arena, size / 2 + 1, sizeof(kiss_fft_cpx)),
        .power = gamc_allocate(arena, size / 2 + 1, sizeof(kiss_fft_cpx)),
    };
    return arena->failed ? NULL : spectrum;
}

static void sum_by_transform(gamc_autocovariance *series, const gamc_spectrum *spectrum) {
    const size_t length = series->length;
    const double scale = series->within > 0.0 ? 1.0 / sqrt(series->within) : 0.0;
    memset(spectrum->power, 0, (spectrum->size / 2 + 1) * sizeof *spectrum->power);
    memset(spectrum->signal, 0, spectrum->size * sizeof *spectrum->signal);
    for (size_t chain = 0; chain < series->chain_count; chain++) {
        const double *values = chain_of(series, chain);
        for (size_t i = 0; i < length; i++) {
            spectrum->signal[i] = (float)(values[i] * scale);
        }
        kiss_fftr(spectrum->forward, spectrum->signal, spectrum->transform);
        for (size_t i = 0; i <= spectrum->size / 2; i++) {
            const kiss_fft_cpx term = spectrum->transform[i];
            spectrum->power[i].r += term.r * term.r + term.i * term.i;
        }
    }
    kiss_fftri(spectrum->inverse, spectrum->power, spectrum->signal);
    for (; series->known < length; series->known++) {
        series->sums[series->known] =
            spectrum->signal[series->known] * series->within / (double)spectrum->size;
    }
}

static void sum_directly(gamc_autocovariance *series) {
    gamc_lag_function *add = GAMC_VECTOR_SELECT(gamc_add_lagged_products, series->path);
    double *sums = memset(series->sums + series->known, 0, GAMC_LAG_BLOCK * sizeof *sums);
    for (size_t chain = 0; chain < series->chain_count; chain++) {
        add(series->length, chain_of(series, chain), series->known, sums);
    }
    series->known += GAMC_LAG_BLOCK;
}

double gamc_autocovariance_at(gamc_autocovariance *series, size_t lag) {
    const size_t direct_lags = (size_t)DIRECT_LAGS_A_LANE * 2 << series->path;
    while (lag >= series->known) {
        if (series->known < direct_lags) {
            sum_directly(series);
            continue;
        }
        if (!series->spectrum) {
            series->spectrum = make_spectrum(series->arena, series->length);
        }
        if (!series->spectrum) {
            return NAN;
        }
        sum_by_transform(series, series->spectrum);
    }
    return series->sums[lag] / (double)(series->chain_count * series->length);
}
