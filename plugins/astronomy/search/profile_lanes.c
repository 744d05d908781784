/* One jitter in each lane. The likelihood is that of likelihood_lanes.c, less its constants. */
#include "astronomy/orbits/jet.h"
#include "fit.h"

enum { BLOCK = 8 }; /* variances that share a logarithm */

void GAMC_VECTOR_NAME(profile_jitter)(const star_system *system, const workspace *work,
                                      size_t instrument, double leverage, size_t count,
                                      const double *jitters, double *profile) {
    const epochs *data = &system->data.epochs;
    const size_t end = data->first[instrument] + data->count[instrument];
    const double dof = work->terms[system->noise.tails.dof][0];
    for (size_t n = 0; n < count; n += GAMC_LANES) {
        const gamc_lanes jitter = gamc_load(jitters + n);
        gamc_lanes sum = {0};
        for (size_t first = data->first[instrument]; first < end; first += BLOCK) {
            gamc_lanes variances = gamc_broadcast(1.0);
            gamc_lanes misfit = {0};
            for (size_t i = first; i < end && i < first + BLOCK; i++) {
                const gamc_lanes variance = data->variance[i] + jitter * jitter;
                const gamc_lanes square =
                    work->residual[i] * work->residual[i] * lanes_reciprocal(variance);
                variances *= variance;
                misfit += is_student(system) ? (1.0 + misfit) * square * (1.0 / dof) : square;
            }
            sum += (1.0 - leverage) * lane_log(variances) +
                   (is_student(system) ? (dof + 1.0) * lane_log(1.0 + misfit) : misfit);
        }
        gamc_store(profile + n, -0.5 * sum);
    }
}
