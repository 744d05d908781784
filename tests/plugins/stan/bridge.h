/* A library with BridgeStan's C API, for the program
 *
 *     data { real shape; }
 *     parameters { real<lower=0> s; real m; }
 *     transformed parameters { real twice = 2 * m; }
 *     model { s ~ gamma(shape, 1); m ~ normal(s, 1); if (m < -20) reject("too low"); }
 *     generated quantities { real u = uniform_rng(0, 1); if (m > 20) reject("too high"); }
 *
 * The including file defines FEATURES. Without threads, it aborts on two callers at once. With
 * them it is like a program with an ODE under BridgeStan 2.6: every call needs the thread's stack,
 * which only a call for derivatives makes. */
#include <math.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define PUBLIC __attribute__((visibility("default")))

PUBLIC const int bs_major_version = 2;

static atomic_int callers;
static _Thread_local bool has_stack;
static void (*printer)(const char *text, size_t size);

static int throw(char **message, const char *text) {
    if (message) {
        *message = strdup(text);
    }
    return -1;
}

static void use_the_stack(void) {
    if (strstr(FEATURES, "STAN_THREADS=false")) {
        if (atomic_fetch_add(&callers, 1) != 0) {
            abort();
        }
        sched_yield();
        atomic_fetch_sub(&callers, 1);
    } else if (!has_stack) {
        abort();
    }
}

PUBLIC double *bs_model_construct(const char *json, unsigned seed, char **message) {
    (void)seed;
    const char *shape = json ? strstr(json, "\"shape\":") : NULL;
    double *model = shape ? malloc(sizeof *model) : NULL;
    if (!model) {
        throw(message, "construct() failed with exception: variable does not exist: shape\n");
        return NULL;
    }
    *model = strtod(shape + strlen("\"shape\":"), NULL);
    if (strstr(json, "chatty")) {
        printer("hello from Stan\n", strlen("hello from Stan\n"));
    }
    return model;
}

PUBLIC void bs_model_destruct(double *model) {
    free(model);
}

PUBLIC void bs_free_error_msg(char *message) {
    free(message);
}

PUBLIC const char *bs_name(const double *model) {
    (void)model;
    return "bridge_model";
}

PUBLIC const char *bs_model_info(const double *model) {
    (void)model;
    return "Stan C++ Defines:\n" FEATURES;
}

PUBLIC const char *bs_param_names(const double *model, bool transformed, bool generated) {
    (void)model;
    static const char *const names[2][2] = {{"s,m", "s,m,u"}, {"s,m,twice", "s,m,twice,u"}};
    return names[transformed][generated];
}

PUBLIC int bs_param_num(const double *model, bool transformed, bool generated) {
    (void)model;
    return 2 + transformed + generated;
}

PUBLIC int bs_param_unc_num(const double *model) {
    (void)model;
    return 2;
}

PUBLIC int bs_param_unconstrain(const double *model, const double *values, double *x,
                                char **message) {
    (void)model;
    if (!(values[0] > 0.0)) {
        return throw(message, "must be positive");
    }
    x[0] = log(values[0]);
    x[1] = values[1];
    return 0;
}

PUBLIC int bs_param_constrain(const double *model, bool transformed, bool generated,
                              const double *x, double *values, const unsigned *rng,
                              char **message) {
    (void)model;
    use_the_stack();
    if (generated && (!rng || x[1] > 20.0)) {
        return throw(message, rng ? "too high" : "include_gq=true but rng=nullptr");
    }
    *values++ = exp(x[0]);
    *values++ = x[1];
    if (transformed) {
        *values++ = 2.0 * x[1];
    }
    if (generated) {
        *values = *rng / 4294967296.0;
    }
    return 0;
}

static int evaluate(const double *model, bool propto, bool jacobian, const double *x, double *value,
                    double *gradient, double *hessian, char **message) {
    use_the_stack();
    if (x[1] < -20.0) {
        return throw(message, "too low\n");
    }
    const double s = exp(x[0]);
    const double power = *model - (jacobian ? 0.0 : 1.0);
    const double residual = x[1] - s;
    const double constant = propto ? 0.0 : -log(tgamma(*model) * sqrt(2.0 * M_PI));
    *value = constant + power * x[0] - s - 0.5 * residual * residual;
    gradient[0] = power - s + residual * s;
    gradient[1] = -residual;
    hessian[0] = s * (residual - 1.0 - s);
    hessian[1] = hessian[2] = s;
    hessian[3] = -1.0;
    return 0;
}

PUBLIC int bs_log_density_hessian(const double *model, bool propto, bool jacobian, const double *x,
                                  double *value, double *gradient, double *hessian,
                                  char **message) {
    has_stack = true;
    return evaluate(model, propto, jacobian, x, value, gradient, hessian, message);
}

PUBLIC int bs_log_density_gradient(const double *model, bool propto, bool jacobian, const double *x,
                                   double *value, double *gradient, char **message) {
    double hessian[4];
    return bs_log_density_hessian(model, propto, jacobian, x, value, gradient, hessian, message);
}

PUBLIC int bs_log_density(const double *model, bool propto, bool jacobian, const double *x,
                          double *value, char **message) {
    double gradient[2];
    double hessian[4];
    return evaluate(model, propto, jacobian, x, value, gradient, hessian, message);
}

PUBLIC unsigned *bs_rng_construct(unsigned seed, char **message) {
    (void)message;
    unsigned *rng = malloc(sizeof *rng);
    if (rng) {
        *rng = seed;
    }
    return rng;
}

PUBLIC void bs_rng_destruct(unsigned *rng) {
    free(rng);
}

PUBLIC int bs_set_print_callback(void (*print)(const char *text, size_t size), char **message) {
    (void)message;
    printer = print;
    return 0;
}
