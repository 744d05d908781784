/* The periodogram's highest peaks, their aliases and their multiples, each as a circular orbit and
 * as the best of a grid of eccentric ones. A very eccentric orbit is a train of spikes, which
 * sinusoids miss, so spiky residuals also get a scan with periastron at the largest. */
#include "guess.h"

#include "astronomy/orbits/kepler.h"
#include "astronomy/posterior/correlated.h"

#include <gamc/sdk/dense.h>

enum { CHUNK = 512, ROUGH_PEAKS = 3, SPIKE_PEAKS = 4, MULTIPLES = 3 };

static const double rough_reach = 0.1; /* how far, as a part of it, a rough period may be out */
static const double sidereal_day = 0.9972696;
static const double year = 365.25;
/* The ridge of the least squares in scan.h, as a share of the total weight. */
static const double ridge_share = 1e-5;
/* Of the circular periodogram: trials to a peak's width of 1 / span. */
static const double circular_density = 5.0;
/* A scan has this many trials more than its density asks for, so that a narrow band has some. */
static const double extra_trials = 8.0;
/* A peak is ranked only if its gain is above this share of the highest so far, and becomes a guess
 * only if it is above the second share of the top peak's. */
static const double least_ranked_share = 0.25;
static const double least_guessed_share = 0.5;
/* Guesses closer in frequency than this part of a peak's width count as one. */
static const double least_separation = 0.2;
/* The e of the scan for spikes, which is made only where the prior allows e above the second. */
static const double spike_eccentricity = 0.85;
static const double least_spiky_eccentricity = 0.7;

typedef struct peak {
    double score, frequency;
    trial_fit fit;
} peak;

/* The highest, in falling order. */
typedef struct peaks {
    size_t count, room;
    peak items[MOST_PEAKS];
} peaks;

guesser new_guesser(gamc_arena *arena, const star_system *system) {
    whitened process = {0};
    if (has_process(system)) {
        const gaussian_process *own = system->activity.process;
        const size_t block = padded_rows(own) * GAMC_MAX_LANES;
        process = (whitened){
            new_process_work(arena, own),
            gamc_doubles(arena, (system->data.observed.instrument_count + 1) * own->count),
            {gamc_doubles(arena, block), gamc_doubles(arena, block)}};
    }
    return (guesser){
        .system = system,
        .process = process,
        .left = {.weight = gamc_doubles(arena, system->data.epochs.size),
                 .pull = gamc_doubles(arena, system->data.epochs.size),
                 .total = gamc_doubles(arena, system->data.observed.instrument_count)}};
}

/* The process's variance in an instrument, but for that of its derivative. */
static double process_variance(const star_system *system, const double *values, size_t instrument) {
    if (!has_process(system)) {
        return 0.0;
    }
    return pow(values[channel_source(&system->activity, instrument, CHANNEL_AMPLITUDE)], 2.0);
}

void take_white_residuals(guesser *from, workspace *work) {
    const star_system *system = from->system;
    const epochs *data = &system->data.epochs;
    const noise_model *noise = &system->noise;
    const double *values = last_values(system, work);
    residuals *left = &from->left;
    double squares = 0.0;
    double fourths = 0.0;
    double largest = -1.0;
    left->process = NULL;
    left->ridge = 0.0;
    for (size_t instrument = 0; instrument < system->data.observed.instrument_count; instrument++) {
        const size_t first = data->first[instrument];
        const size_t end = first + data->count[instrument];
        noise->family->weights(noise, values, end - first, work->residual + first,
                               work->variance + first, left->weight + first);
        const double shared = process_variance(system, values, instrument);
        double total = 0.0;
        double sum = 0.0;
        for (size_t i = first; i < end; i++) {
            left->weight[i] /= 1.0 + shared * left->weight[i];
            total += left->weight[i];
            sum += left->weight[i] * work->residual[i];
        }
        for (size_t i = first; i < end; i++) {
            const double residual = work->residual[i] - sum / total;
            const double square = residual * residual / (work->variance[i] + shared);
            left->pull[i] = left->weight[i] * residual;
            squares += square;
            fourths += square * square;
            from->spike = square > largest ? data->time[i] : from->spike;
            largest = fmax(largest, square);
        }
        left->total[instrument] = total;
        left->ridge += ridge_share * total;
    }
    from->kurtosis = (double)system->data.observed.count * fourths / (squares * squares);
}

void remove_offsets(const guesser *from, size_t count, double *column) {
    const size_t rows = from->system->activity.process->count;
    for (size_t k = 0; k < count; k++) {
        const double *offset = from->process.columns + k * rows;
        gamc_add_scaled(rows, -gamc_dot(rows, offset, column), offset, column);
    }
}

void take_residuals(guesser *from, workspace *work) {
    const star_system *system = from->system;
    take_white_residuals(from, work);
    if (!has_process(system)) {
        return;
    }
    const gaussian_process *process = system->activity.process;
    const size_t instruments = system->data.observed.instrument_count;
    const size_t rows = process->count;
    double *columns = from->process.columns;
    from->left.process = &from->process;
    factor_activity(&system->activity, from->process.work, last_values(system, work));
    for (size_t k = 0; k < instruments; k++) {
        for (size_t row = 0; row < rows; row++) {
            columns[k * rows + row] = process->channel[row] == k;
        }
    }
    gamc_copy(rows, work->correlated->residual, columns + instruments * rows);
    multiply_columns(process, from->process.work, BY_INVERSE, instruments + 1, columns);
    for (size_t k = 0; k <= instruments; k++, columns += rows) {
        remove_offsets(from, k, columns);
        if (k < instruments) {
            gamc_scale(rows, 1.0 / sqrt(gamc_dot(rows, columns, columns)), columns);
        }
    }
}

double preference(const star_system *system, size_t j, double period) {
    const double rough = system->signal.planets[j].rough_period;
    const double widths = rough > 0.0 ? (1.0 / period - 1.0 / rough) * system->data.span : 0.0;
    return -log1p(widths * widths);
}

static const prior *period_prior(const guesser *from, size_t j) {
    return prior_of(from->system, planet_at(from->system, j)->period);
}

/* A rough period's band is never narrower than a peak, and stops halfway to another planet's. */
static band band_of(const guesser *from, size_t j) {
    const star_system *system = from->system;
    const prior bulk = prior_bulk(period_prior(from, j));
    const double rough = system->signal.planets[j].rough_period;
    band own = {1.0 / bulk.upper, 1.0 / bulk.lower};
    if (rough > 0.0) {
        const double centre = fmin(fmax(1.0 / rough, own.lower), own.upper);
        const double reach =
            fmax(centre * rough_reach / (1.0 - rough_reach), 0.5 / system->data.span);
        own = (band){fmax(own.lower, centre - reach), fmin(own.upper, centre + reach)};
        for (size_t other = 0; other < system->signal.planet_count; other++) {
            const double theirs = system->signal.planets[other].rough_period;
            if (theirs > rough) {
                own.lower = fmin(fmax(own.lower, 0.5 * (centre + 1.0 / theirs)), own.upper);
            } else if (theirs > 0.0 && theirs < rough) {
                own.upper = fmax(fmin(own.upper, 0.5 * (centre + 1.0 / theirs)), own.lower);
            }
        }
    }
    /* A prior may reach down to a period of zero. */
    const double shortest = 0.02;
    own.upper = fmin(own.upper, fmax(1.0 / shortest, 2.0 * own.lower));
    return own;
}

static void scan(const guesser *from, const trials *grid, trial_fit *fits) {
    GAMC_VECTOR_SELECT(scan_orbits, from->system->path)(from->system, &from->left, grid, fits);
}

/* Ranks a peak by its log posterior density in frequency, where |dP / df| = P^2 is the Jacobian. */
static void offer_peak(const guesser *from, size_t j, peak found, peaks *best) {
    const prior *distribution = period_prior(from, j);
    const double period = prior_admit(distribution, 1.0 / found.frequency);
    found.score = found.fit.gain + prior_log_density(distribution, period) + 2.0 * log(period) +
                  preference(from->system, j, period);
    size_t at = best->count;
    best->count += best->count < best->room;
    for (; at > 0 && found.score > best->items[at - 1].score; at--) {
        if (at < best->room) {
            best->items[at] = best->items[at - 1];
        }
    }
    if (at < best->room) {
        best->items[at] = found;
    }
}

/* `density` is the number of trials to a peak's width of 1 / span. There is always one peak. */
static peaks find_peaks(const guesser *from, size_t j, band range, trials grid, double density,
                        size_t room) {
    const double most_trials = 2e6;
    const double width = range.upper - range.lower;
    const size_t count =
        (size_t)fmin(width * from->system->data.span * density + extra_trials, most_trials);
    grid.spacing = width / (double)count;
    peaks best = {.room = room};
    peak last = {.frequency = range.lower};
    bool rising = true;
    double highest = 0.0;
    trial_fit fits[CHUNK];
    for (size_t first = 0; first < count; first += CHUNK) {
        grid.first = range.lower + ((double)first + 0.5) * grid.spacing;
        grid.count = count - first < CHUNK ? count - first : CHUNK;
        scan(from, &grid, fits);
        for (size_t i = 0; i < grid.count; i++) {
            const bool falling = fits[i].gain < last.fit.gain;
            highest = fmax(highest, last.fit.gain);
            if (rising && falling && last.fit.gain > least_ranked_share * highest) {
                offer_peak(from, j, last, &best);
            }
            rising = !falling;
            last = (peak){.frequency = grid.first + (double)i * grid.spacing, .fit = fits[i]};
        }
    }
    if (rising || best.count == 0) {
        offer_peak(from, j, last, &best);
    }
    return best;
}

static peaks circular_peaks(const guesser *from, size_t j, band range, size_t room) {
    return find_peaks(from, j, range, (trials){0}, circular_density, room);
}

size_t peak_frequencies(const guesser *from, size_t j, band range, double frequencies[MOST_PEAKS]) {
    const peaks best = circular_peaks(from, j, range, MOST_PEAKS);
    for (size_t i = 0; i < best.count; i++) {
        frequencies[i] = best.items[i].frequency;
    }
    return best.count;
}

double best_circular_gain(const guesser *from, size_t j) {
    return circular_peaks(from, j, band_of(from, j), 1).items[0].fit.gain;
}

/* a = K (1 - e^2) cos(omega) and b = -K sqrt(1 - e^2) sin(omega). `turns` is M at time 0. */
static orbit as_orbit(double frequency, double e, double turns, trial_fit fit) {
    const double along = fit.a / (1.0 - e * e);
    const double across = -fit.b / sqrt(1.0 - e * e);
    const double omega = atan2(across, along);
    return (orbit){1.0 / frequency, hypot(along, across), e, omega, omega + TURN * turns};
}

double best_circular_orbit(const guesser *from, size_t j, band range, orbit *path) {
    const peak found = circular_peaks(from, j, range, 1).items[0];
    *path = as_orbit(found.frequency, 0.0, 0.0, found.fit);
    return found.fit.gain;
}

double daily_alias(double frequency, int days) {
    return fabs(frequency + days / sidereal_day);
}

/* Climbs in e while that helps. Periastron gets briefer, so its grid gets finer. */
static orbit best_eccentric(const guesser *from, size_t j, double frequency) {
    static const double steps[] = {0.3, 0.6, 0.8, 0.9, 0.95};
    const prior *distribution = prior_of(from->system, planet_at(from->system, j)->e);
    orbit best = {.period = 1.0 / frequency};
    double gain = -1.0;
    trial_fit fits[CHUNK];
    for (size_t step = 0; step < sizeof steps / sizeof *steps; step++) {
        const size_t count = (size_t)8 << step;
        const trials grid = {.count = count,
                             .first = frequency,
                             .e = prior_admit(distribution, steps[step]),
                             .turn = 1.0 / (double)count};
        const double before = gain;
        scan(from, &grid, fits);
        for (size_t i = 0; i < count; i++) {
            if (fits[i].gain > gain) {
                gain = fits[i].gain;
                best = as_orbit(frequency, grid.e, (double)i * grid.turn, fits[i]);
            }
        }
        if (gain == before) {
            break;
        }
    }
    return best;
}

typedef struct guess_list {
    const guesser *from;
    size_t planet;
    band range;
    bool eccentric;
    size_t count;
    orbit *items;
} guess_list;

static bool is_new(const guess_list *list, double frequency) {
    bool fresh = frequency >= list->range.lower && frequency <= list->range.upper;
    for (size_t i = 0; i < list->count; i++) {
        fresh &= fabs(1.0 / list->items[i].period - frequency) * list->from->system->data.span >
                 least_separation;
    }
    return fresh;
}

static void add_peak(guess_list *list, const peak *found) {
    list->items[list->count++] = as_orbit(found->frequency, 0.0, 0.0, found->fit);
    if (list->eccentric) {
        list->items[list->count++] = best_eccentric(list->from, list->planet, found->frequency);
    }
}

static void add_aliases(guess_list *list, const peak *top) {
    const double shifts[] = {1.0 / sidereal_day, -1.0 / sidereal_day, 1.0 / year, -1.0 / year};
    const double half_width = 0.5 / list->from->system->data.span;
    for (size_t i = 0; i < sizeof shifts / sizeof *shifts; i++) {
        const double alias = fabs(top->frequency + shifts[i]);
        const band near = {fmax(alias - half_width, 0.5 * alias), alias + half_width};
        const peak found = circular_peaks(list->from, list->planet, near, 1).items[0];
        if (found.fit.gain > least_guessed_share * top->fit.gain && is_new(list, found.frequency)) {
            add_peak(list, &found);
        }
    }
}

/* An eccentric orbit's strongest peak may be one of its harmonics. */
static void add_multiples(guess_list *list, const peak *top) {
    for (int multiple = 2; multiple < 2 + MULTIPLES; multiple++) {
        const double frequency = top->frequency / multiple;
        if (is_new(list, frequency)) {
            list->items[list->count++] = best_eccentric(list->from, list->planet, frequency);
        }
    }
}

static void add_spike_trains(guess_list *list) {
    const double density = 25.0;
    /* Of Kepler's equation. A scan that would need more leaves out the shortest periods. */
    const double most_solutions = 1e7;
    const guesser *from = list->from;
    const star_system *system = from->system;
    band range = list->range;
    range.upper =
        fmin(range.upper, range.lower + most_solutions / (double)system->data.observed.count /
                                            (density * system->data.span));
    const trials grid = {.e = spike_eccentricity, .periastron = from->spike};
    const peaks best = find_peaks(from, list->planet, range, grid, density, SPIKE_PEAKS);
    for (size_t i = 0; i < best.count; i++) {
        const peak *found = &best.items[i];
        list->items[list->count++] =
            as_orbit(found->frequency, grid.e, -found->frequency * grid.periastron, found->fit);
        list->items[list->count++] = best_eccentric(from, list->planet, found->frequency);
    }
}

size_t guess_orbits(const guesser *from, size_t j, orbit guesses[MOST_GUESSES]) {
    _Static_assert(2 * (MOST_PEAKS + 4 + SPIKE_PEAKS) + MULTIPLES <= MOST_GUESSES, "room for all");
    const double spiky = 4.0; /* noise has a kurtosis of 3, and a sinusoid of 1.5 */
    const star_system *system = from->system;
    const bool rough = system->signal.planets[j].rough_period > 0.0;
    const double most_e = prior_of(system, planet_at(system, j)->e)->upper;
    guess_list list = {from, j, band_of(from, j), most_e > 0.0, 0, guesses};
    const peaks best = circular_peaks(from, j, list.range, rough ? ROUGH_PEAKS : MOST_PEAKS);
    const peak *top = &best.items[0];
    add_peak(&list, top);
    for (size_t i = 1; i < best.count; i++) {
        if (best.items[i].fit.gain > least_guessed_share * top->fit.gain) {
            add_peak(&list, &best.items[i]);
        }
    }
    if (!rough) {
        add_aliases(&list, top);
    }
    if (!rough && list.eccentric) {
        add_multiples(&list, top);
    }
    if (most_e > least_spiky_eccentricity && from->kurtosis > spiky) {
        add_spike_trains(&list);
    }
    return list.count;
}
