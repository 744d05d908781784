/* A coordinate that oscillates has the correlation cos(t / sd) with its start. The metric's fit
 * gives a first time from that. It is too short where a coordinate's motion has fast parts and slow
 * ones, which the correlation over whole trajectories then shows. */
#include "duration.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum { MOVES_A_ROUND = 32 };

/* The angle through which the slowest coordinate should turn: at first, and at the least. The best
 * for an oscillator is near a right angle, and the first estimate of its sd tends to be low. */
static const double first_angle = 1.8;
static const double least_angle = 1.2;
/* A round lengthens the time by a factor between these, or not at all. */
static const double least_growth = 1.15;
static const double most_growth = 2.5;
/* A time that is too short costs more than one that is too long, so only this share of what chance
 * could add to a correlation is taken off. */
static const double share_of_chance = 0.5;

duration_tuner duration_create(gamc_arena *arena, size_t n) {
    return (duration_tuner){.n = n,
                            .time = first_angle,
                            .wall_share = 1.0,
                            .origin = gamc_doubles(arena, n),
                            .sums = gamc_doubles(arena, n),
                            .squares = gamc_doubles(arena, n),
                            .jump_squares = gamc_doubles(arena, n)};
}

void duration_restart(duration_tuner *tuner, double slowest) {
    tuner->time = first_angle * slowest;
    tuner->moves = 0.0;
}

/* The largest of n correlations is too large by chance. Their inverse hyperbolic tangents have an
 * error of about 1 / sqrt(moves), and the largest of n has sqrt(2 log n) times that. */
static double largest_correlation(const duration_tuner *tuner) {
    double largest = 0.0;
    for (size_t i = 0; i < tuner->n; i++) {
        const double spread = tuner->squares[i] - tuner->sums[i] * tuner->sums[i] / tuner->moves;
        largest = fmax(largest, 1.0 - 0.5 * tuner->jump_squares[i] / spread);
    }
    const double chance = share_of_chance * sqrt(2.0 * log((double)tuner->n + 1.0) / tuner->moves);
    const double highest = 0.999; /* keeps atanh finite */
    return tanh(atanh(fmin(largest, highest)) - chance);
}

void duration_update(duration_tuner *tuner, const double *from, const double *to) {
    const size_t n = tuner->n;
    if (tuner->moves == 0.0) {
        gamc_copy(n, from, tuner->origin);
        memset(tuner->sums, 0, n * sizeof *tuner->sums);
        memset(tuner->squares, 0, n * sizeof *tuner->squares);
        memset(tuner->jump_squares, 0, n * sizeof *tuner->jump_squares);
    }
#pragma omp simd
    for (size_t i = 0; i < n; i++) {
        const double offset = to[i] - tuner->origin[i];
        tuner->sums[i] += offset;
        tuner->squares[i] += offset * offset;
        tuner->jump_squares[i] += (to[i] - from[i]) * (to[i] - from[i]);
    }
    tuner->moves += 1.0;
    if (fmod(tuner->moves, MOVES_A_ROUND) == 0.0) {
        const double growth = least_angle / acos(largest_correlation(tuner));
        if (growth > least_growth && tuner->wall_share == 1.0) {
            tuner->time *= fmin(growth, most_growth);
            tuner->moves = 0.0;
        }
    }
}

void duration_note_wall(duration_tuner *tuner, bool met_wall) {
    const double gain = 0.1;
    const double usual_rate = 1.0 / 3.0;
    const double least_share = 1e-3;
    const double share = tuner->wall_share * exp(gain * (usual_rate - met_wall));
    tuner->wall_share = fmin(fmax(share, least_share), 1.0);
}

void duration_archive(duration_tuner *tuner, const gamc_archive *archive) {
    gamc_archive_numbers(archive, "time", 1, &tuner->time);
    gamc_archive_numbers(archive, "wall_share", 1, &tuner->wall_share);
    gamc_archive_numbers(archive, "moves", 1, &tuner->moves);
    gamc_archive_numbers(archive, "origin", tuner->n, tuner->origin);
    gamc_archive_numbers(archive, "sums", tuner->n, tuner->sums);
    gamc_archive_numbers(archive, "squares", tuner->n, tuner->squares);
    gamc_archive_numbers(archive, "jump_squares", tuner->n, tuner->jump_squares);
}
