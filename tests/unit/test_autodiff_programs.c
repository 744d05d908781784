/* Random programs against plain C, for every length around the vector widths. The compiled form
 * shares memory between values, and what may be shared depends on their lengths and their order. */
#include "support/fixture.h"

#include <gamc/sdk/tape.h>

#include <math.h>
#include <stdlib.h>

enum { LONGEST = 18, PROGRAMS = 40, STEPS = 14, POINTS = 9 };

typedef enum { ADD, MULTIPLY, SINE, SUM, FIRST, SHIFT, RECUR, CHOOSE, KINDS } kind;

typedef struct program {
    size_t length;
    struct {
        kind what;
        size_t a, b, c; /* earlier values; value 0 is the input */
    } steps[STEPS];
} program;

static gamc_error error;

static ad_var recorded_step(gamc_tape *tape, kind what, ad_var a, ad_var b, ad_var c) {
    const size_t length = ad_length(a);
    switch (what) {
    case ADD:
        return ad_add(a, b);
    case MULTIPLY:
        return ad_mul(ad_cos(a), b);
    case SINE:
        return ad_sin(a);
    case SUM:
        return ad_sin(ad_sum(a));
    case FIRST:
        return ad_at(a, 0);
    case SHIFT:
        return length == 1 ? a : ad_join(tape, ad_at(b, 0), ad_slice(a, 0, length - 1));
    case RECUR:
        return length == 1 ? a : ad_recurrence(a, ad_mul(0.5, ad_cos(ad_at(b, 0))));
    default:
        return ad_where(ad_less(a, 1e6), b, c);
    }
}

static void record(gamc_tape *tape) {
    const program *it = gamc_tape_context(tape);
    ad_var values[STEPS + 1] = {gamc_tape_input(tape, it->length)};
    ad_var total = ad_of(0);
    for (size_t k = 0; k < STEPS; k++) {
        values[k + 1] = recorded_step(tape, it->steps[k].what, values[it->steps[k].a],
                                      values[it->steps[k].b], values[it->steps[k].c]);
        total = k % 4 == 1 ? ad_add(total, ad_sum(values[k + 1])) : total;
    }
    gamc_tape_set_output(tape, 0, total);
}

/* A number is held in every place, so that it combines with a vector as it should. */
typedef struct plain {
    size_t length;
    double at[LONGEST];
} plain;

static double sum_of(const plain *a) {
    double sum = 0.0;
    for (size_t i = 0; i < a->length; i++) {
        sum += a->at[i];
    }
    return sum;
}

static plain plain_step(kind what, const plain *a, const plain *b, const plain *c) {
    plain out = {.length = what == SUM || what == FIRST ? 1 : a->length};
    if (what == ADD || what == MULTIPLY || what == CHOOSE) {
        out.length = b->length > out.length ? b->length : out.length;
        out.length = what == CHOOSE && c->length > out.length ? c->length : out.length;
    }
    for (size_t i = 0; i < LONGEST; i++) {
        const size_t before = i > 0 ? i - 1 : 0;
        const double carried = i > 0 ? 0.5 * cos(b->at[0]) * out.at[before] : 0.0;
        const double results[KINDS] = {[ADD] = a->at[i] + b->at[i],
                                       [MULTIPLY] = cos(a->at[i]) * b->at[i],
                                       [SINE] = sin(a->at[i]),
                                       [SUM] = sin(sum_of(a)),
                                       [FIRST] = a->at[0],
                                       [SHIFT] = i > 0 || a->length == 1 ? a->at[before] : b->at[0],
                                       [RECUR] = a->at[i] + (a->length == 1 ? 0.0 : carried),
                                       [CHOOSE] = b->at[i]};
        out.at[i] = results[what];
    }
    return out;
}

static double plain_value(const program *it, const double *x) {
    plain values[STEPS + 1] = {{.length = it->length}};
    for (size_t i = 0; i < LONGEST; i++) {
        values[0].at[i] = x[i % it->length];
    }
    double total = 0.0;
    for (size_t k = 0; k < STEPS; k++) {
        values[k + 1] = plain_step(it->steps[k].what, &values[it->steps[k].a],
                                   &values[it->steps[k].b], &values[it->steps[k].c]);
        total += k % 4 == 1 ? sum_of(&values[k + 1]) : 0.0;
    }
    return total;
}

static size_t below(const gamc_random *random, size_t count) {
    return (size_t)(gamc_uniform(random) * (double)count);
}

/* The greatest error of a value, and of a first or second derivative beyond what differences
 * explain. */
static double error_of(program *it, double *points) {
    static const double step = 1e-6;
    const size_t n = it->length;
    gamc_tape *tape = NULL;
    double many[POINTS];
    double gradient[LONGEST];
    double sides[2][LONGEST];
    double hessian[LONGEST * LONGEST];
    double value = 0.0;
    double worst = 0.0;
    REQUIRE_OK(gamc_tape_create(record, it, &tape, &error), &error);
    REQUIRE_OK(gamc_tape_evaluate_many(tape, 0, POINTS, points, many, &error), &error);
    for (size_t k = 0; k < POINTS; k++) {
        const double expected = plain_value(it, points + k * n);
        REQUIRE_OK(gamc_tape_evaluate(tape, 0, points + k * n, &value, &error), &error);
        worst += (fabs(value - expected) + fabs(many[k] - expected)) / (1.0 + fabs(expected));
    }
    REQUIRE_OK(gamc_tape_gradient(tape, 0, points, &value, gradient, &error), &error);
    REQUIRE_OK(gamc_tape_hessian(tape, 0, points, hessian, &error), &error);
    const double centre = points[n - 1];
    double values[2];
    for (int side = 0; side < 2; side++) {
        points[n - 1] = centre + (side ? step : -step);
        values[side] = plain_value(it, points);
        REQUIRE_OK(gamc_tape_gradient(tape, 0, points, &value, sides[side], &error), &error);
    }
    const double slope = (values[1] - values[0]) / (2.0 * step);
    worst += fabs(gradient[n - 1] - slope) / (1.0 + fabs(slope));
    for (size_t i = 0; i < n; i++) {
        const double bend = (sides[1][i] - sides[0][i]) / (2.0 * step);
        worst += fabs(hessian[(n - 1) * n + i] - bend) / (1.0 + fabs(bend));
    }
    gamc_delete(tape);
    return worst;
}

static void random_programs_match_plain_c_on_every_path(void) {
    static const char *const paths[] = {"portable", "avx2", "avx512"};
    const gamc_random *random = test_random(1);
    for (size_t round = 0; round < (size_t)3 * PROGRAMS * LONGEST; round++) {
        program it = {.length = 1 + round / 3 % LONGEST};
        for (size_t k = 0; k < STEPS; k++) {
            it.steps[k].what = (kind)below(random, KINDS);
            it.steps[k].a = below(random, k + 1);
            it.steps[k].b = below(random, k + 1);
            it.steps[k].c = below(random, k + 1);
        }
        double points[POINTS * LONGEST];
        gamc_normals(random, sizeof points / sizeof *points, points);
        setenv("GAMC_VECTOR", paths[round % 3], 1);
        const double off = error_of(&it, points);
        CHECK(off < 1e-4, "program %zu, of length %zu, is off by %g on the %s path", round,
              it.length, off, paths[round % 3]);
    }
    unsetenv("GAMC_VECTOR");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(random_programs_match_plain_c_on_every_path), {0}};
    return run_suite(argc, argv, cases);
}
