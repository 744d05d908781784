/* Serves one compiled Stan program to every peer: to Stan's own NUTS, to nutpie through the two
 * callbacks of its PyMC interface, and to emcee in batches. Draws go to the caller's memory, so no
 * peer pays for a file. program.py is the other side. */
#include <stan/io/array_var_context.hpp>
#include <stan/io/json/json_data.hpp>
#include <stan/model/model_base.hpp>
#include <stan/services/sample/hmc_nuts_dense_e_adapt.hpp>
#include <stan/services/sample/hmc_nuts_diag_e_adapt.hpp>

#include <ctime>
#include <fstream>
#include <iostream>

#define EXPORT extern "C" __attribute__((visibility("default")))

using Eigen::VectorXd;
using Point = Eigen::Map<const VectorXd>;
using stan::model::model_base;

/* Every program that stanc translates defines it. */
model_base &new_model(stan::io::var_context &data, unsigned int seed, std::ostream *messages);

/* Keeps one chain's draws. Rows up to `warmup` are only counted. */
struct Trace {
    double *rows;
    int64_t warmup, capacity, seen;
    double warmed_at; /* the process's CPU seconds at the first kept draw */

    void add(const double *row, size_t width) {
        const int64_t index = seen++ - warmup;
        if (index == 0) {
            warmed_at = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
        }
        if (index >= 0 && index < capacity) {
            std::copy_n(row, width, rows + index * width);
        }
    }
};

namespace {

/* Stan's rows start with the sampler's statistics, and end with the parameters. */
class TraceWriter : public stan::callbacks::writer {
  public:
    TraceWriter(Trace &trace, size_t width) : trace_(trace), width_(width) {
    }
    void operator()(const std::vector<double> &row) override {
        trace_.add(row.data() + row.size() - width_, width_);
    }

  private:
    Trace &trace_;
    size_t width_;
};

stan::io::array_var_context start_at(const model_base &model, const double *start) {
    VectorXd x = Point(start, model.num_params_r());
    VectorXd values;
    stan::rng_t unused;
    model.write_array(unused, x, values, false, false);
    std::vector<std::string> names;
    std::vector<std::vector<size_t>> shapes;
    model.get_param_names(names, false, false);
    model.get_dims(shapes, false, false);
    return {names, values, shapes};
}

} // namespace

/* NULL on a failure, whose cause goes to standard error. */
EXPORT model_base *peer_open(const char *data_path) {
    try {
        std::ifstream file(data_path);
        stan::json::json_data data(file);
        return &new_model(data, 0, &std::cerr);
    } catch (const std::exception &fault) {
        std::cerr << data_path << ": " << fault.what() << '\n';
        return nullptr;
    }
}

/* On plain doubles, with no tape. */
EXPORT void peer_densities(const model_base *model, int64_t count, const double *points,
                           double *log_densities) {
    VectorXd x(model->num_params_r());
    for (int64_t i = 0; i < count; i++) {
        x = Point(points + i * x.size(), x.size());
        try {
            const double value = model->log_prob_jacobian(x, nullptr);
            log_densities[i] = std::isfinite(value) ? value : -INFINITY;
        } catch (const std::exception &) {
            log_densities[i] = -INFINITY;
        }
    }
}

/* nutpie takes a positive result for a point without a density. */
EXPORT int64_t peer_gradient(uint64_t size, const double *point, double *gradient,
                             double *log_density, const model_base *model) {
    try {
        const stan::math::nested_rev_autodiff tape;
        Eigen::Matrix<stan::math::var, -1, 1> x = Point(point, size);
        stan::math::var value = model->log_prob_propto_jacobian(x, nullptr);
        value.grad();
        *log_density = value.val();
        Eigen::Map<VectorXd>(gradient, size) = x.adj();
        return !std::isfinite(*log_density + Point(gradient, size).sum());
    } catch (const std::exception &) {
        return 1;
    }
}

/* nutpie calls it for each draw, to expand it into what it stores. We have it store one zero. */
EXPORT int64_t peer_expand(uint64_t size, uint64_t stored_size, const double *point, double *stored,
                           Trace *trace) {
    trace->add(point, size);
    std::fill_n(stored, stored_size, 0.0);
    return 0;
}

/* One chain of Stan's NUTS with CmdStan's defaults. The trace gets constrained values. */
EXPORT int peer_nuts(model_base *model, bool dense, unsigned int seed, const double *start,
                     int warmup, double acceptance, Trace *trace) {
    constexpr int chain = 1, thin = 1, refresh = 0, max_depth = 10;
    constexpr bool save_warmup = false;
    constexpr double radius = 2.0, step_size = 1.0, jitter = 0.0;
    constexpr double gamma = 0.05, kappa = 0.75, t0 = 10.0;
    constexpr unsigned int first_buffer = 75, last_buffer = 50, window = 25;
    const int draws = static_cast<int>(trace->capacity);
    const stan::io::array_var_context init = start_at(*model, start);
    stan::callbacks::interrupt never;
    stan::callbacks::logger silent;
    stan::callbacks::writer unwritten;
    TraceWriter writer(*trace, model->num_params_r());
    const auto sample = [&](auto service) {
        return service(*model, init, seed, chain, radius, warmup, draws, thin, save_warmup, refresh,
                       step_size, jitter, max_depth, acceptance, gamma, kappa, t0, first_buffer,
                       last_buffer, window, never, silent, unwritten, writer, unwritten);
    };
    using namespace stan::services::sample;
    return dense ? sample([](auto &...all) { return hmc_nuts_dense_e_adapt(all...); })
                 : sample([](auto &...all) { return hmc_nuts_diag_e_adapt(all...); });
}

/* Turns rows of constrained values back into coordinates. */
EXPORT void peer_unconstrain(const model_base *model, int64_t count, double *rows) {
    VectorXd x(model->num_params_r());
    for (double *row = rows; row < rows + count * x.size(); row += x.size()) {
        model->unconstrain_array(Point(row, x.size()), x);
        std::copy_n(x.data(), x.size(), row);
    }
}
