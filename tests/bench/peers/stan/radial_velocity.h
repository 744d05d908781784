/* One planet's velocities for Stan, with analytic derivatives in place of a taped iteration:
 *
 *     v = K cos(omega) (cos f + e) - K sin(omega) sin f,    M = E - e sin E,
 *     df/dM = (1 + e cos f)^2 / b^3,    df/de = sin f (2 + e cos f) / b^2,    b^2 = 1 - e^2
 *
 * Halley's method finds the lead E - M. It lies in (-1, 1), where Taylor series give its sine and
 * cosine, so an epoch costs one call to libm. */
#include <stan/math/rev.hpp>

namespace kepler {

struct Angle {
    double cosine, sine;
};

inline Angle turned(Angle angle, double lead) {
    const double square = lead * lead;
    double cosine = 1.0;
    double sine = 1.0;
#pragma GCC unroll 7
    for (int n = 14; n > 0; n -= 2) {
        cosine = 1.0 - cosine * (square * (1.0 / (n * (n - 1))));
        sine = 1.0 - sine * (square * (1.0 / (n * (n + 1))));
    }
    sine *= lead;
    return {angle.cosine * cosine - angle.sine * sine, angle.sine * cosine + angle.cosine * sine};
}

/* The columns are cos f and sin f. Each stage is a loop over all epochs, so that they overlap. */
inline Eigen::ArrayX2d true_anomalies(const Eigen::ArrayXd &mean, double e) {
    constexpr double last_step = 1e-4; /* the error that it leaves is near its cube */
    constexpr int most_steps = 50;
    const Eigen::Index count = mean.size();
    Eigen::ArrayX2d angles(count, 2);
    for (Eigen::Index i = 0; i < count; i++) {
        sincos(mean[i], &angles(i, 1), &angles(i, 0));
    }
    Eigen::ArrayXd lead = e * angles.col(1) / (1.0 + e * e - 2.0 * e * angles.col(0)).sqrt();
    for (int steps = 0, open = 1; open && steps < most_steps; steps++) {
        open = 0;
        for (Eigen::Index i = 0; i < count; i++) {
            const Angle guess = turned({angles(i, 0), angles(i, 1)}, lead[i]);
            const double miss = e * guess.sine - lead[i];
            const double slope = 1.0 - e * guess.cosine;
            const double square = slope * slope;
            const double step =
                miss * slope / std::max(square + 0.5 * miss * e * guess.sine, 0.5 * square);
            lead[i] = std::min(std::max(lead[i] + step, -e), e);
            open += std::abs(step) > last_step;
        }
    }
    const double b = std::sqrt(1.0 - e * e);
    for (Eigen::Index i = 0; i < count; i++) {
        const Angle solved = turned({angles(i, 0), angles(i, 1)}, lead[i]);
        const double nearness = 1.0 / (1.0 - e * solved.cosine);
        angles(i, 0) = (solved.cosine - e) * nearness;
        angles(i, 1) = b * solved.sine * nearness;
    }
    return angles;
}

} // namespace kepler

namespace radial_velocity_model_namespace {

inline Eigen::VectorXd keplerian(const Eigen::Ref<const Eigen::VectorXd> &time, double rate,
                                 double anomaly, double e, double k_cos, double k_sin,
                                 std::ostream *) {
    const Eigen::ArrayX2d f = kepler::true_anomalies(anomaly + rate * time.array(), e);
    return k_cos * (f.col(0) + e) - k_sin * f.col(1);
}

using stan::math::var;

inline Eigen::Matrix<var, -1, 1> keplerian(const Eigen::Ref<const Eigen::VectorXd> &time, var rate,
                                           var anomaly, var e, var k_cos, var k_sin,
                                           std::ostream *) {
    const stan::arena_t<Eigen::ArrayXd> times = time.array();
    const stan::arena_t<Eigen::ArrayX2d> f =
        kepler::true_anomalies(anomaly.val() + rate.val() * times, e.val());
    stan::arena_t<Eigen::Matrix<var, -1, 1>> velocity =
        (k_cos.val() * (f.col(0) + e.val()) - k_sin.val() * f.col(1)).matrix();
    stan::math::reverse_pass_callback([=]() mutable {
        const double b_squared = 1.0 - e.val() * e.val();
        const double b_cubed = b_squared * std::sqrt(b_squared);
        const Eigen::ArrayXd weight = velocity.adj().array();
        const Eigen::ArrayXd along_f = -weight * (k_cos.val() * f.col(1) + k_sin.val() * f.col(0));
        const auto nearness = 1.0 + e.val() * f.col(0);
        rate.adj() += (along_f * nearness.square() * times).sum() / b_cubed;
        anomaly.adj() += (along_f * nearness.square()).sum() / b_cubed;
        e.adj() +=
            (along_f * f.col(1) * (1.0 + nearness)).sum() / b_squared + k_cos.val() * weight.sum();
        k_cos.adj() += (weight * (f.col(0) + e.val())).sum();
        k_sin.adj() -= (weight * f.col(1)).sum();
    });
    return velocity;
}

} // namespace radial_velocity_model_namespace
