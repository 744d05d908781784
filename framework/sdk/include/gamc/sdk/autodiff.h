/* Automatic differentiation: the values and their operations. See tape.h for derivatives.
 *
 * An ad_var is a number or a vector. Operations work element by element, and a number pairs with
 * every element of a vector. The ad_ macros also take plain C numbers:
 *
 *     ad_var mean = ad_add(alpha, ad_mul(beta, x));
 *
 * They record what is to be computed, and the record is replayed at each point. A mistake, such as
 * vectors of unequal lengths, gives NaN and is remembered by the tape, so nothing needs checking.
 */
#ifndef GAMC_SDK_AUTODIFF_H
#define GAMC_SDK_AUTODIFF_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gamc_tape gamc_tape;

/* It lasts until the function that is being recorded returns. All zero is the number 0. */
typedef struct ad_var {
    struct gamc_ad_node *node; /* NULL for a constant number */
    double number;
} ad_var;

typedef enum gamc_ad_function {
    /* Of two operands */
    GAMC_AD_ADD,
    GAMC_AD_SUB,
    GAMC_AD_MUL,
    GAMC_AD_DIV,
    GAMC_AD_POW,
    GAMC_AD_LESS,
    /* Of one */
    GAMC_AD_NEG,
    GAMC_AD_ABS,
    GAMC_AD_FLOOR,
    GAMC_AD_SQRT,
    GAMC_AD_EXP,
    GAMC_AD_EXPM1,
    GAMC_AD_LOG,
    GAMC_AD_LOG1P,
    GAMC_AD_SIN,
    GAMC_AD_COS,
    GAMC_AD_TANH,
    GAMC_AD_ATAN,
    GAMC_AD_ERFC,
    GAMC_AD_LGAMMA
} gamc_ad_function;

/* Write the ad_ macros below, which call these. */
ad_var gamc_ad_binary(gamc_ad_function function, ad_var a, ad_var b);
ad_var gamc_ad_unary(gamc_ad_function function, ad_var a);
ad_var gamc_ad_square(ad_var a);
ad_var gamc_ad_inv_logit(ad_var a);
ad_var gamc_ad_log1p_exp(ad_var a);
ad_var gamc_ad_log_add_exp(ad_var a, ad_var b);
ad_var gamc_ad_where(ad_var condition, ad_var if_true, ad_var if_false);
double gamc_ad_value(ad_var a);

/* A copy of `length` numbers, at least one. */
ad_var gamc_ad_constants(gamc_tape *tape, size_t length, const double *values);
size_t gamc_ad_length(ad_var a);
ad_var gamc_ad_sum(ad_var a);
ad_var gamc_ad_slice(ad_var a, size_t first, size_t length);
ad_var gamc_ad_stack(gamc_tape *tape, size_t count, const ad_var *parts);
ad_var gamc_ad_join(gamc_tape *tape, ad_var a, ad_var b);
ad_var gamc_ad_gather(gamc_tape *tape, ad_var a, ad_var indices);
ad_var gamc_ad_matvec(ad_var matrix, ad_var x);
ad_var gamc_ad_recurrence(ad_var a, ad_var b);

static inline ad_var gamc_ad_number(double number) {
    const ad_var result = {NULL, number};
    return result;
}

static inline ad_var gamc_ad_same(ad_var a) {
    return a;
}

#ifdef __cplusplus
}

inline ad_var ad_of(double number) {
    return gamc_ad_number(number);
}

inline ad_var ad_of(ad_var a) {
    return a;
}

#define GAMC_AD_OPERATOR(symbol, function)                                                         \
    inline ad_var operator symbol(ad_var a, ad_var b) {                                            \
        return gamc_ad_binary(function, a, b);                                                     \
    }                                                                                              \
    inline ad_var operator symbol(ad_var a, double b) {                                            \
        return a symbol ad_of(b);                                                                  \
    }                                                                                              \
    inline ad_var operator symbol(double a, ad_var b) {                                            \
        return ad_of(a) symbol b;                                                                  \
    }
GAMC_AD_OPERATOR(+, GAMC_AD_ADD)
GAMC_AD_OPERATOR(-, GAMC_AD_SUB)
GAMC_AD_OPERATOR(*, GAMC_AD_MUL)
GAMC_AD_OPERATOR(/, GAMC_AD_DIV)
#undef GAMC_AD_OPERATOR

inline ad_var operator-(ad_var a) {
    return gamc_ad_unary(GAMC_AD_NEG, a);
}
#else
#define ad_of(a) _Generic((a), ad_var : gamc_ad_same, default : gamc_ad_number)(a)
#endif

#define ad_add(a, b) gamc_ad_binary(GAMC_AD_ADD, ad_of(a), ad_of(b))
#define ad_sub(a, b) gamc_ad_binary(GAMC_AD_SUB, ad_of(a), ad_of(b))
#define ad_mul(a, b) gamc_ad_binary(GAMC_AD_MUL, ad_of(a), ad_of(b))
#define ad_div(a, b) gamc_ad_binary(GAMC_AD_DIV, ad_of(a), ad_of(b))
#define ad_pow(a, b) gamc_ad_binary(GAMC_AD_POW, ad_of(a), ad_of(b))
#define ad_neg(a) gamc_ad_unary(GAMC_AD_NEG, ad_of(a))
#define ad_abs(a) gamc_ad_unary(GAMC_AD_ABS, ad_of(a))
#define ad_floor(a) gamc_ad_unary(GAMC_AD_FLOOR, ad_of(a))
#define ad_sqrt(a) gamc_ad_unary(GAMC_AD_SQRT, ad_of(a))
#define ad_exp(a) gamc_ad_unary(GAMC_AD_EXP, ad_of(a))
#define ad_expm1(a) gamc_ad_unary(GAMC_AD_EXPM1, ad_of(a))
#define ad_log(a) gamc_ad_unary(GAMC_AD_LOG, ad_of(a))
#define ad_log1p(a) gamc_ad_unary(GAMC_AD_LOG1P, ad_of(a))
#define ad_sin(a) gamc_ad_unary(GAMC_AD_SIN, ad_of(a))
#define ad_cos(a) gamc_ad_unary(GAMC_AD_COS, ad_of(a))
#define ad_tanh(a) gamc_ad_unary(GAMC_AD_TANH, ad_of(a))
#define ad_atan(a) gamc_ad_unary(GAMC_AD_ATAN, ad_of(a))
#define ad_erfc(a) gamc_ad_unary(GAMC_AD_ERFC, ad_of(a))
/* NaN unless a > 0 */
#define ad_lgamma(a) gamc_ad_unary(GAMC_AD_LGAMMA, ad_of(a))
#define ad_square(a) gamc_ad_square(ad_of(a))
/* 1 / (1 + e^-a), log(1 + e^a) and log(e^a + e^b), which do not overflow */
#define ad_inv_logit(a) gamc_ad_inv_logit(ad_of(a))
#define ad_log1p_exp(a) gamc_ad_log1p_exp(ad_of(a))
#define ad_log_add_exp(a, b) gamc_ad_log_add_exp(ad_of(a), ad_of(b))

/* 1 where a < b, and else 0 */
#define ad_less(a, b) gamc_ad_binary(GAMC_AD_LESS, ad_of(a), ad_of(b))
/* The fast way to branch. A NaN on the side not taken reaches no result and no derivative. */
#define ad_where(condition, if_true, if_false)                                                     \
    gamc_ad_where(ad_of(condition), ad_of(if_true), ad_of(if_false))
/* A number's value at the current point, for C's own `if`, loops and indices. The function is
 * recorded afresh whenever it changes, so read ad_less or ad_floor, which seldom do. Derivatives
 * do not pass through it. */
#define ad_value(a) gamc_ad_value(ad_of(a))

#define ad_constants gamc_ad_constants
#define ad_length gamc_ad_length
#define ad_sum(a) gamc_ad_sum(ad_of(a))
/* Positions count from 0, as in C. */
#define ad_at(a, position) gamc_ad_slice((a), (position), 1)
#define ad_slice gamc_ad_slice
/* Numbers and vectors, end to end. */
#define ad_stack gamc_ad_stack
#define ad_join(tape, a, b) gamc_ad_join((tape), ad_of(a), ad_of(b))
/* a[indices], for constant indices that count from 1, as data files do. */
#define ad_gather gamc_ad_gather
/* A constant matrix, given row by row, times a vector. */
#define ad_matvec gamc_ad_matvec
/* x[0] = a[0] and x[t] = a[t] + b[t - 1] x[t - 1], where b may be one number. */
#define ad_recurrence(a, b) gamc_ad_recurrence(ad_of(a), ad_of(b))

#endif
