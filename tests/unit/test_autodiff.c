/* Each operation against plain C, and each order of derivative against differences of the last. */
#include "support/suite.h"

#include <gamc/sdk/tape.h>

#include <math.h>
#include <stdlib.h>

/* Not a multiple of any vector width. */
enum { N = 11, POINTS = 13 };

typedef struct example {
    const char *name;
    ad_var (*recorded)(gamc_tape *tape, ad_var x);
    double (*plain)(const double *x);
} example;

static gamc_error error;
static int recordings;

static void record_example(gamc_tape *tape) {
    const example *it = gamc_tape_context(tape);
    recordings++;
    gamc_tape_set_output(tape, 0, ad_sum(it->recorded(tape, gamc_tape_input(tape, N))));
}

/* The operand is a vector, then a number, in a product so that the second derivatives mix. */
#define UNARY(name, formula)                                                                       \
    static ad_var recorded_##name(gamc_tape *tape, ad_var x) {                                     \
        (void)tape;                                                                                \
        return ad_mul(ad_##name(ad_mul(x, ad_at(x, 1))), ad_##name(ad_at(x, 2)));                  \
    }                                                                                              \
    static double formula_##name(double a) {                                                       \
        return (formula);                                                                          \
    }                                                                                              \
    static double plain_##name(const double *x) {                                                  \
        double sum = 0.0;                                                                          \
        for (int i = 0; i < N; i++) {                                                              \
            sum += formula_##name(x[i] * x[1]) * formula_##name(x[2]);                             \
        }                                                                                          \
        return sum;                                                                                \
    }

UNARY(neg, -a)
UNARY(sqrt, sqrt(a))
UNARY(exp, exp(a))
UNARY(expm1, expm1(a))
UNARY(log, log(a))
UNARY(log1p, log1p(a))
UNARY(sin, sin(a))
UNARY(cos, cos(a))
UNARY(tanh, tanh(a))
UNARY(atan, atan(a))
UNARY(erfc, erfc(a))
UNARY(lgamma, lgamma(a))
UNARY(square, pow(a, 2.0))
UNARY(inv_logit, 1.0 / (1.0 + exp(-a)))
UNARY(log1p_exp, log(1.0 + exp(a)))

static const double data[N] = {0.5, 2, 0, 1.5, 3, 0.25, 1, 4, 0.75, 2.5, 1.25};

static ad_var recorded_arithmetic(gamc_tape *tape, ad_var x) {
    const ad_var d = ad_constants(tape, N, data);
    const ad_var ratio = ad_div(ad_sub(d, x), ad_add(ad_mul(x, ad_at(x, 0)), 2));
    const ad_var powers = ad_add(ad_pow(d, ad_at(x, 3)), ad_pow(ad_sub(x, 1), 3));
    const ad_var mixed = ad_log_add_exp(ad_abs(ad_sub(x, 1)), ad_div(x, ad_at(x, 4)));
    return ad_add(ad_add(ratio, ad_mul(powers, ad_pow(x, x))), mixed);
}

static double plain_arithmetic(const double *x) {
    double sum = 0.0;
    for (int i = 0; i < N; i++) {
        sum += (data[i] - x[i]) / (x[i] * x[0] + 2.0) +
               (pow(data[i], x[3]) + pow(x[i] - 1.0, 3.0)) * pow(x[i], x[i]) +
               log(exp(fabs(x[i] - 1.0)) + exp(x[i] / x[4]));
    }
    return sum;
}

static const double picks[] = {3, 1, 11, 3, 7};

static ad_var recorded_picks(gamc_tape *tape, ad_var x) {
    const ad_var gathered = ad_gather(tape, x, ad_constants(tape, 5, picks));
    const ad_var joined = ad_join(tape, ad_slice(x, 6, 4), 2);
    const ad_var logs = ad_sum(ad_log(ad_slice(x, 1, 9)));
    return ad_mul(ad_sin(ad_mul(gathered, joined)), ad_mul(logs, ad_sum(x)));
}

static double plain_picks(const double *x) {
    double sines = 0.0;
    double logs = 0.0;
    double sum = 0.0;
    for (int i = 0; i < N; i++) {
        sines += i < 5 ? sin(x[(int)picks[i] - 1] * (i < 4 ? x[6 + i] : 2.0)) : 0.0;
        logs += i >= 1 && i <= 9 ? log(x[i]) : 0.0;
        sum += x[i];
    }
    return sines * logs * sum;
}

static ad_var recorded_matrix(gamc_tape *tape, ad_var x) {
    double matrix[3 * N];
    for (int k = 0; k < 3 * N; k++) {
        matrix[k] = sin(k);
    }
    const ad_var entries = ad_constants(tape, sizeof matrix / sizeof *matrix, matrix);
    return ad_cos(ad_matvec(entries, ad_tanh(ad_matvec(entries, x))));
}

static double plain_matrix(const double *x) {
    double inner[3] = {0};
    double outer[N] = {0};
    double sum = 0.0;
    for (int k = 0; k < 3 * N; k++) {
        inner[k / N] += sin(k) * x[k % N];
    }
    for (int k = 0; k < 3 * N; k++) {
        outer[k / 3] += sin(k) * tanh(inner[k % 3]);
    }
    for (int i = 0; i < N; i++) {
        sum += cos(outer[i]);
    }
    return sum;
}

static ad_var recorded_recurrence(gamc_tape *tape, ad_var x) {
    (void)tape;
    const ad_var varying = ad_recurrence(x, ad_cos(ad_slice(x, 1, N - 1)));
    return ad_log(ad_recurrence(varying, ad_mul(0.5, ad_at(x, 0))));
}

static ad_var recorded_loop(gamc_tape *tape, ad_var x) {
    ad_var steps[N] = {ad_at(x, 0)};
    ad_var varying = steps[0];
    for (size_t t = 1; t < N; t++) {
        varying = ad_add(ad_at(x, t), ad_mul(ad_cos(ad_at(x, t)), varying));
        steps[t] = ad_add(varying, ad_mul(ad_mul(0.5, ad_at(x, 0)), steps[t - 1]));
    }
    return ad_log(ad_stack(tape, N, steps));
}

static double plain_recurrence(const double *x) {
    double varying = 0.0;
    double steady = 0.0;
    double sum = 0.0;
    for (int t = 0; t < N; t++) {
        varying = x[t] + cos(x[t]) * varying;
        steady = varying + 0.5 * x[0] * steady;
        sum += log(steady);
    }
    return sum;
}

/* The side not taken is NaN. */
static ad_var recorded_where(gamc_tape *tape, ad_var x) {
    (void)tape;
    const ad_var excess = ad_sub(x, 1);
    const ad_var above = ad_div(ad_mul(ad_at(x, 0), ad_pow(excess, 3.5)), ad_sqrt(excess));
    return ad_where(ad_less(0, excess), above, ad_exp(x));
}

static ad_var recorded_branch(gamc_tape *tape, ad_var x) {
    ad_var terms[N];
    for (size_t i = 0; i < N; i++) {
        const ad_var excess = ad_sub(ad_at(x, i), 1);
        if (ad_value(ad_less(0, excess)) != 0.0) {
            terms[i] = ad_mul(ad_at(x, 0), ad_pow(excess, 3));
        } else {
            terms[i] = ad_exp(ad_at(x, i));
        }
    }
    return ad_stack(tape, N, terms);
}

static double plain_branch(const double *x) {
    double sum = 0.0;
    for (int i = 0; i < N; i++) {
        sum += x[i] > 1.0 ? x[0] * pow(x[i] - 1.0, 3.0) : exp(x[i]);
    }
    return sum;
}

static ad_var recorded_lookup(gamc_tape *tape, ad_var x) {
    (void)tape;
    return ad_exp(ad_at(x, (size_t)ad_value(ad_floor(ad_mul(7, ad_at(x, 0))))));
}

static double plain_lookup(const double *x) {
    return exp(x[(int)(7.0 * x[0])]);
}

#define EXAMPLE(name)                                                                              \
    { #name, recorded_##name, plain_##name }
static const example branch = EXAMPLE(branch);
static const example examples[] = {EXAMPLE(neg),
                                   EXAMPLE(sqrt),
                                   EXAMPLE(exp),
                                   EXAMPLE(expm1),
                                   EXAMPLE(log),
                                   EXAMPLE(log1p),
                                   EXAMPLE(sin),
                                   EXAMPLE(cos),
                                   EXAMPLE(tanh),
                                   EXAMPLE(atan),
                                   EXAMPLE(erfc),
                                   EXAMPLE(lgamma),
                                   EXAMPLE(square),
                                   EXAMPLE(inv_logit),
                                   EXAMPLE(log1p_exp),
                                   EXAMPLE(arithmetic),
                                   EXAMPLE(picks),
                                   EXAMPLE(matrix),
                                   EXAMPLE(recurrence),
                                   EXAMPLE(branch),
                                   EXAMPLE(lookup),
                                   {"loop", recorded_loop, plain_recurrence},
                                   {"where", recorded_where, plain_branch}};

static gamc_tape *open_example(const example *it) {
    gamc_tape *tape = NULL;
    REQUIRE_OK(gamc_tape_create(record_example, (void *)it, &tape, &error), &error);
    return tape;
}

static void fill_points(double points[POINTS][N]) {
    for (int k = 0; k < POINTS * N; k++) {
        points[k / N][k % N] = 0.9 + 0.55 * sin(1.0 + 2.3 * k);
    }
}

/* N^order numbers. */
static void derivatives(gamc_tape *tape, int order, const double *x, double *out) {
    double value = 0.0;
    REQUIRE_OK(order == 0   ? gamc_tape_evaluate(tape, 0, x, out, &error)
               : order == 1 ? gamc_tape_gradient(tape, 0, x, &value, out, &error)
               : order == 2 ? gamc_tape_hessian(tape, 0, x, out, &error)
                            : gamc_tape_third(tape, 0, x, out, &error),
               &error);
}

static void check_order(const char *name, gamc_tape *tape, int order, double *x) {
    static const double step = 1e-5;
    const int size = (int)pow(N, order - 1);
    double exact[N * N * N];
    double above[N * N];
    double below[N * N];
    derivatives(tape, order, x, exact);
    double worst = 0.0;
    for (int k = 0; k < N; k++) {
        const double centre = x[k];
        x[k] = centre + step;
        derivatives(tape, order - 1, x, above);
        x[k] = centre - step;
        derivatives(tape, order - 1, x, below);
        x[k] = centre;
        for (int i = 0; i < size; i++) {
            const double numeric = (above[i] - below[i]) / (2.0 * step);
            const double off = fabs(exact[k * size + i] - numeric) / (1.0 + fabs(numeric));
            worst = off > worst || isnan(off) ? off : worst;
        }
    }
    CHECK(worst < 1e-6, "%s: a derivative of order %d is off by %g", name, order, worst);
}

static void check_example(const example *it) {
    double points[POINTS][N];
    double many[POINTS];
    fill_points(points);
    gamc_tape *tape = open_example(it);
    REQUIRE_OK(gamc_tape_evaluate_many(tape, 0, POINTS, points[0], many, &error), &error);
    for (int k = 0; k < POINTS; k++) {
        const double expected = it->plain(points[k]);
        const double tolerance = 1e-13 * (10.0 + fabs(expected));
        double value = 0.0;
        double beside = 0.0;
        double gradient[N];
        derivatives(tape, 0, points[k], &value);
        REQUIRE_OK(gamc_tape_gradient(tape, 0, points[k], &beside, gradient, &error), &error);
        CHECK(fabs(value - expected) <= tolerance && fabs(many[k] - expected) <= tolerance &&
                  beside == value,
              "%s: %.17g alone, %.17g in a batch and %.17g with the gradient, for %.17g", it->name,
              value, many[k], beside, expected);
    }
    for (int order = 1; order <= 3; order++) {
        check_order(it->name, tape, order, points[0]);
        check_order(it->name, tape, order, points[5]);
    }
    gamc_delete(tape);
}

static void operations_have_the_right_values_and_derivatives_on_every_path(void) {
    static const char *const paths[] = {"portable", "avx2", "avx512"};
    for (size_t path = 0; path < 3; path++) {
        setenv("GAMC_VECTOR", paths[path], 1);
        for (size_t k = 0; k < sizeof examples / sizeof *examples; k++) {
            check_example(&examples[k]);
        }
    }
    unsetenv("GAMC_VECTOR");
}

static void later_calls_allocate_nothing_even_across_branches(void) {
    double points[POINTS][N];
    double out[N * N * N];
    fill_points(points);
    for (size_t k = 0; k < sizeof examples / sizeof *examples; k++) {
        gamc_tape *tape = open_example(&examples[k]);
        const gamc_arena *arena = (const gamc_arena *)tape; /* as gamc_delete sees it */
        const void *blocks = NULL;
        for (int round = 0; round < 2; round++) {
            blocks = arena->blocks;
            for (int call = 0; call < 4 * POINTS; call++) {
                derivatives(tape, call % 4, points[call / 4], out);
            }
        }
        CHECK(arena->blocks == blocks, "%s allocated again", examples[k].name);
        gamc_delete(tape);
    }
}

static void a_function_is_recorded_again_only_where_a_branch_changes(void) {
    double x[N] = {0.5};
    double value = 0.0;
    recordings = 0;
    gamc_tape *tape = open_example(&branch);
    derivatives(tape, 0, x, &value);
    CHECK(recordings == 1, "%d recordings on the origin's branch", recordings);
    for (int k = 0; k < 5; k++) {
        x[3] = 1.5 + k;
        derivatives(tape, 0, x, &value);
        CHECK_NEAR(value, plain_branch(x), 1e-12);
    }
    CHECK(recordings == 2, "%d recordings on two branches", recordings);
    gamc_delete(tape);
}

static ad_var recorded_logs(gamc_tape *tape, ad_var x) {
    /* Long enough that a plain product would overflow many times. */
    enum { COPIES = 1000 };
    ad_var copies[COPIES];
    for (int k = 0; k < COPIES; k++) {
        copies[k] = x;
    }
    return ad_log(ad_stack(tape, COPIES, copies));
}

static void a_sum_of_logs_holds_at_the_ends_of_the_range(void) {
    static const double odd[] = {1.999, 1e300, 1e-300, 5e-324, 0.0, -1.0, INFINITY, NAN};
    gamc_tape *tape = open_example(&(example){"logs", recorded_logs, NULL});
    for (size_t k = 0; k < sizeof odd / sizeof *odd; k++) {
        double x[N];
        for (int i = 0; i < N; i++) {
            x[i] = i == 4 ? odd[k] : 1.999;
        }
        const double expected = 1000.0 * (log(odd[k]) + (N - 1) * log(1.999));
        double value = 0.0;
        derivatives(tape, 0, x, &value);
        CHECK(isnan(expected) ? isnan(value)
                              : value == expected || fabs(value / expected - 1.0) < 1e-12,
              "with %g the sum is %.17g, not %.17g", odd[k], value, expected);
    }
    gamc_delete(tape);
}

static void one_point_of_a_batch_does_not_touch_another(void) {
    double points[POINTS][N];
    double before[POINTS];
    double after[POINTS];
    for (size_t k = 0; k < sizeof examples / sizeof *examples; k++) {
        fill_points(points);
        gamc_tape *tape = open_example(&examples[k]);
        REQUIRE_OK(gamc_tape_evaluate_many(tape, 0, POINTS, points[0], before, &error), &error);
        for (int i = 1; i < N; i++) {
            points[0][i] = i % 2 ? -1e200 : 1e20;
        }
        REQUIRE_OK(gamc_tape_evaluate_many(tape, 0, POINTS, points[0], after, &error), &error);
        for (int point = 1; point < POINTS; point++) {
            CHECK(before[point] == after[point], "%s: point %d changed", examples[k].name, point);
        }
        gamc_delete(tape);
    }
}

static int mistake;

static ad_var recorded_mistake(gamc_tape *tape, ad_var x) {
    switch (mistake) {
    case 0:
        return ad_exp(ad_add(x, ad_slice(x, 0, 4)));
    case 1:
        return ad_at(x, N);
    case 2:
        return ad_gather(tape, ad_slice(x, 0, 7), ad_constants(tape, 5, picks));
    case 3:
        return ad_matvec(ad_constants(tape, 5, picks), x);
    case 4:
        return ad_recurrence(x, x);
    default:
        return ad_of(ad_value(x));
    }
}

static void a_mistake_is_refused_in_words(void) {
    static const char *const messages[] = {
        "has 11 values and a vector has 4", "from position 11",        "is 11. It picks",
        "a column for each of the 11",      "1 or 10 factors, not 11", "Use ad_at"};
    for (mistake = 0; mistake < 6; mistake++) {
        gamc_tape *tape = NULL;
        example it = {"mistake", recorded_mistake, NULL};
        CHECK(gamc_tape_create(record_example, &it, &tape, &error) == GAMC_BAD_INPUT,
              "mistake %d passed", mistake);
        CHECK_CONTAINS(error.message, messages[mistake]);
        gamc_delete(tape);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(operations_have_the_right_values_and_derivatives_on_every_path),
                               TEST(later_calls_allocate_nothing_even_across_branches),
                               TEST(a_function_is_recorded_again_only_where_a_branch_changes),
                               TEST(a_sum_of_logs_holds_at_the_ends_of_the_range),
                               TEST(one_point_of_a_batch_does_not_touch_another),
                               TEST(a_mistake_is_refused_in_words),
                               {0}};
    return run_suite(argc, argv, cases);
}
