/* Newton's method on E - e sin E = M, from the start of Danby (1987): M + 0.85 e sign(sin M). */
#include "kepler.h"

enum { MOST_STEPS = 100 };

double eccentric_anomaly(double mean_anomaly, double e) {
    static const double last_step = 1e-10; /* which leaves an error of about its square */
    const double reduced = mean_anomaly - TURN * rint(mean_anomaly / TURN);
    double anomaly = reduced + copysign(0.85 * e, reduced);
    for (int i = 0; i < MOST_STEPS; i++) {
        const double step = (reduced - anomaly + e * sin(anomaly)) / (1.0 - e * cos(anomaly));
        anomaly += step;
        if (fabs(step) < last_step) {
            break;
        }
    }
    return anomaly;
}
