/* Operations element by element, and the identities that shorten them as they are recorded. */
#include "graph.h"

#include <math.h>

const char *gamc_ad_name(ad_var a) {
    return a.node && a.node->name ? a.node->name : "a vector";
}

ad_var gamc_ad_elementwise(int op, size_t count, const ad_var *operands) {
    ad_var longest = {0};
    for (size_t k = 0; k < count; k++) {
        const gamc_ad_node *node = operands[k].node;
        if (node && (!longest.node || longest.node->length == 1)) {
            longest = operands[k];
        } else if (node && node->length != 1 && node->length != longest.node->length) {
            return gamc_tape_refuse(
                node->tape, node->where ? node->where : longest.node->where,
                "%s has %zu values and %s has %zu, and the model pairs them one to one",
                gamc_ad_name(longest), longest.node->length, gamc_ad_name(operands[k]),
                node->length);
        }
    }
    const gamc_ad_node shape = {.op = op, .length = gamc_ad_length(longest)};
    const ad_var result =
        gamc_ad_append(longest.node ? longest.node->tape : NULL, shape, count, operands);
    if (result.node && longest.node && shape.length > 1) {
        /* A message about lengths should name what the length came from. */
        result.node->name = longest.node->name;
        result.node->where = longest.node->where;
    }
    return result;
}

static ad_var plain(int op, ad_var a, ad_var b) {
    return gamc_ad_elementwise(op, 2, (ad_var[]){a, b});
}

static bool fuses(ad_var product, ad_var other) {
    return gamc_ad_is(product, GAMC_AD_MUL) && product.node->length >= gamc_ad_length(other);
}

static ad_var add(ad_var a, ad_var b) {
    if (gamc_ad_is_number(a, 0.0) || gamc_ad_is_number(b, 0.0)) {
        return gamc_ad_is_number(a, 0.0) ? b : a;
    }
    if (fuses(a, b) || fuses(b, a)) {
        const ad_var product = fuses(a, b) ? a : b;
        const ad_var operands[] = {gamc_ad_operand(product, 0), gamc_ad_operand(product, 1),
                                   fuses(a, b) ? b : a};
        return gamc_ad_elementwise(OP_MUL_ADD, 3, operands);
    }
    if (gamc_ad_is(b, GAMC_AD_NEG)) {
        return plain(GAMC_AD_SUB, a, gamc_ad_operand(b, 0));
    }
    return plain(GAMC_AD_ADD, a, b);
}

static ad_var multiply(ad_var a, ad_var b) {
    if (gamc_ad_length(a) > gamc_ad_length(b) || (a.node && !b.node)) {
        return multiply(b, a); /* numbers go first, where the sums look for them */
    }
    if (gamc_ad_is_number(a, 1.0)) {
        return b;
    }
    if (!a.node && gamc_ad_is(b, GAMC_AD_MUL) && !gamc_ad_operand(b, 0).node) {
        const double factor = a.number * gamc_ad_operand(b, 0).number;
        if (isnormal(factor)) {
            return multiply(ad_of(factor), gamc_ad_operand(b, 1));
        }
    }
    return plain(GAMC_AD_MUL, a, b);
}

static ad_var divide(ad_var a, ad_var b) {
    /* A division costs several products, so a divisor that serves often is inverted once. */
    const bool serves_often = gamc_ad_is_constant(b) || gamc_ad_length(b) < gamc_ad_length(a);
    if (serves_often && !gamc_ad_is_constant(a)) {
        return multiply(a, plain(GAMC_AD_DIV, ad_of(1), b));
    }
    return plain(GAMC_AD_DIV, a, b);
}

ad_var gamc_ad_binary(gamc_ad_function function, ad_var a, ad_var b) {
    switch (function) {
    case GAMC_AD_ADD:
        return add(a, b);
    case GAMC_AD_SUB:
        return b.node ? plain(GAMC_AD_SUB, a, b) : add(a, ad_of(-b.number));
    case GAMC_AD_MUL:
        return multiply(a, b);
    case GAMC_AD_DIV:
        return divide(a, b);
    case GAMC_AD_POW:
        /* These end the chain of derivatives of a whole power, which would give 0 * inf at 0. */
        if (gamc_ad_is_number(b, 1.0) || gamc_ad_is_number(b, 2.0)) {
            return b.number == 1.0 ? a : multiply(a, a);
        }
        if (!gamc_ad_is_constant(b)) {
            b.node->tape->now.zero_wins = true; /* a zero among the data has an infinite log */
        }
        return plain(GAMC_AD_POW, a, b);
    default:
        return plain((int)function, a, b);
    }
}

ad_var gamc_ad_unary(gamc_ad_function function, ad_var a) {
    if ((function == GAMC_AD_LOG && gamc_ad_is(a, GAMC_AD_EXP)) ||
        (function == GAMC_AD_NEG && gamc_ad_is(a, GAMC_AD_NEG))) {
        return gamc_ad_operand(a, 0);
    }
    if (function == GAMC_AD_LOG && gamc_ad_is(a, GAMC_AD_SQRT)) {
        return ad_mul(0.5, ad_log(gamc_ad_operand(a, 0)));
    }
    return gamc_ad_elementwise((int)function, 1, &a);
}

ad_var gamc_ad_square(ad_var a) {
    return multiply(a, a);
}

ad_var gamc_ad_inv_logit(ad_var a) {
    return gamc_ad_elementwise(OP_INV_LOGIT, 1, &a);
}

ad_var gamc_ad_log1p_exp(ad_var a) {
    return gamc_ad_elementwise(OP_LOG1P_EXP, 1, &a);
}

ad_var gamc_ad_log_add_exp(ad_var a, ad_var b) {
    /* From the larger, so that the smaller may be minus infinity. */
    const ad_var rising = ad_less(a, b);
    const ad_var larger = ad_where(rising, b, a);
    return ad_add(larger, ad_log1p_exp(ad_sub(ad_where(rising, a, b), larger)));
}

ad_var gamc_ad_where(ad_var condition, ad_var if_true, ad_var if_false) {
    const ad_var result =
        gamc_ad_elementwise(OP_WHERE, 3, (ad_var[]){condition, if_true, if_false});
    if (gamc_ad_is(result, OP_WHERE)) {
        result.node->tape->now.zero_wins = true;
    }
    return result;
}
