/* Reverse mode. For y = f(a, ...) with adjoint g = d output / d y, the adjoint of a gains
 * g df/da. Each rule is written with the tape's own operations, so it has derivatives too.
 *
 * An adjoint that is one number stands for that number in every element. */
#include "graph.h"

#include <math.h>

/* The adjoint of a slice. A loop over ad_at makes many, and they are laid together in one pass. */
struct gamc_ad_piece {
    struct gamc_ad_piece *next;
    size_t offset;
    ad_var adjoint;
};

static void add_piece(gamc_tape *tape, struct gamc_ad_piece **list, size_t offset, ad_var adjoint) {
    struct gamc_ad_piece *piece = gamc_ad_allocate(tape, 1, sizeof *piece);
    if (piece) {
        *piece = (struct gamc_ad_piece){*list, offset, adjoint};
        *list = piece;
    }
}

static ad_var overlay(gamc_tape *tape, const struct gamc_ad_piece *list, size_t length) {
    size_t count = 0;
    for (const struct gamc_ad_piece *piece = list; piece; piece = piece->next) {
        count++;
    }
    ad_var *parts = gamc_ad_allocate(tape, count, sizeof *parts);
    size_t *offsets = gamc_ad_allocate(tape, count, sizeof *offsets);
    if (!list || !parts || !offsets) {
        return ad_of(0);
    }
    size_t tiled = 0;
    bool tiles = true;
    for (size_t k = 0; list; list = list->next, k++) {
        parts[k] = list->adjoint;
        offsets[k] = list->offset;
        tiles = tiles && list->offset == tiled;
        tiled += gamc_ad_length(parts[k]);
    }
    const gamc_ad_node shape = {.op = tiles && tiled == length ? OP_STACK : OP_OVERLAY,
                                .length = length,
                                .indices = offsets};
    return gamc_ad_append(tape, shape, count, parts);
}

/* g times a local derivative. Behind an ad_where, a zero adjoint must silence a NaN. */
static ad_var chain(const gamc_tape *tape, ad_var g, ad_var derivative) {
    if (tape->now.zero_wins && g.node) {
        return gamc_ad_elementwise(OP_MUL_OR_ZERO, 2, (ad_var[]){g, derivative});
    }
    return ad_mul(g, derivative);
}

static ad_var chain_over(const gamc_tape *tape, ad_var g, ad_var divisor) {
    return tape->now.zero_wins ? chain(tape, g, ad_div(1, divisor)) : ad_div(g, divisor);
}

static ad_var polygamma(ad_var a, double order) {
    return gamc_ad_elementwise(OP_POLYGAMMA, 2, (ad_var[]){a, ad_of(order)});
}

/* dy/da, for the functions of one operand whose rule is a plain product. */
static ad_var slope(ad_var y, ad_var a) {
    switch (y.node->op) {
    case GAMC_AD_ABS:
        return ad_sub(ad_less(0, a), ad_less(a, 0));
    case GAMC_AD_SQRT:
        return ad_div(0.5, y);
    case GAMC_AD_EXP:
        return y;
    case GAMC_AD_EXPM1:
        return ad_exp(a);
    case GAMC_AD_SIN:
        return ad_cos(a);
    case GAMC_AD_COS:
        return ad_neg(ad_sin(a));
    case GAMC_AD_TANH:
        return ad_sub(1, ad_square(y));
    case GAMC_AD_ATAN:
        return ad_div(1, ad_add(1, ad_square(a)));
    case GAMC_AD_ERFC:
        return ad_mul(-M_2_SQRTPI, ad_exp(ad_neg(ad_square(a))));
    case GAMC_AD_LGAMMA:
        return polygamma(a, 0.0);
    case OP_POLYGAMMA:
        return polygamma(a, gamc_ad_operand(y, 1).number + 1.0);
    case OP_INV_LOGIT:
        return ad_mul(y, ad_inv_logit(ad_neg(a)));
    default: /* OP_LOG1P_EXP */
        return ad_inv_logit(a);
    }
}

/* What operand k gains, for an operation that is elementwise or a sum. */
static ad_var elementwise_rule(ad_var y, size_t k, ad_var g) {
    const gamc_tape *tape = y.node->tape;
    const ad_var a = gamc_ad_operand(y, 0);
    const ad_var b = y.node->operand_count > 1 ? gamc_ad_operand(y, 1) : a;
    switch (y.node->op) {
    case GAMC_AD_ADD:
    case OP_REPEAT:
    case OP_SUM:
        return g;
    case GAMC_AD_SUB:
        return k == 0 ? g : ad_neg(g);
    case GAMC_AD_NEG:
        return ad_neg(g);
    case GAMC_AD_MUL:
    case OP_MUL_ADD:
    case OP_MUL_OR_ZERO:
    case OP_DOT:
        if (k < 2 && a.node == b.node) {
            return k == 0 ? chain(tape, ad_mul(2, g), a) : ad_of(0);
        }
        if (k == 2) {
            return g;
        }
        return chain(tape, g, k == 0 ? b : a);
    case GAMC_AD_DIV:
        return k == 0 ? chain_over(tape, g, b) : ad_neg(chain_over(tape, chain(tape, g, y), b));
    case GAMC_AD_POW:
        if (k == 0) {
            return chain(tape, g, ad_mul(b, ad_pow(a, ad_sub(b, 1))));
        }
        return chain(tape, g, chain(tape, y, ad_log(a)));
    case GAMC_AD_LOG:
    case OP_SUM_OF_LOGS:
        return chain_over(tape, g, a);
    case GAMC_AD_LOG1P:
        return chain_over(tape, g, ad_add(1, a));
    case OP_WHERE:
        if (k == 0) {
            return ad_of(0); /* the condition */
        }
        return k == 1 ? ad_where(a, g, 0) : ad_where(a, 0, g);
    case GAMC_AD_LESS:
    case GAMC_AD_FLOOR:
        return ad_of(0);
    default:
        return chain(tape, g, slope(y, a));
    }
}

/* The linear operations, whose adjoint is their transpose applied to g. */
static ad_var transposed(const gamc_ad_node *node, ad_var g) {
    static const int transposes[] = {
        [OP_GATHER] = OP_SCATTER,
        [OP_SCATTER] = OP_GATHER,
        [OP_MATVEC] = OP_MATVEC_TRANSPOSED,
        [OP_MATVEC_TRANSPOSED] = OP_MATVEC,
        [OP_RECURRENCE] = OP_RECURRENCE_BACKWARD,
        [OP_RECURRENCE_BACKWARD] = OP_RECURRENCE,
    };
    const gamc_ad_node shape = {.op = transposes[node->op],
                                .length = node->operands[0]->length,
                                .indices = node->indices,
                                .matrix = node->matrix};
    const ad_var operands[] = {g, gamc_ad_var(node->operands[node->operand_count - 1])};
    return gamc_ad_append(node->tape, shape, node->operand_count, operands);
}

/* `gain` has `length` elements, and a number among the operands served in all of them. */
static void accumulate(gamc_ad_node *operand, ad_var gain, size_t length) {
    if (operand->op != OP_CONSTANT) {
        const bool served_all = operand->length == 1;
        operand->adjoint =
            ad_add(operand->adjoint, served_all ? gamc_ad_sum_over(gain, length) : gain);
    }
}

static void pass_back_linear(gamc_ad_node *node, ad_var g) {
    gamc_ad_node *const *operands = node->operands;
    if (node->op == OP_SLICE) {
        add_piece(node->tape, &operands[0]->adjoint_pieces, node->offset, g);
    } else if (node->op == OP_STACK || node->op == OP_OVERLAY) {
        for (size_t k = 0; k < node->operand_count; k++) {
            if (operands[k]->op != OP_CONSTANT) {
                accumulate(operands[k], ad_slice(g, node->indices[k], operands[k]->length), 1);
            }
        }
    } else {
        const ad_var gain = transposed(node, g);
        accumulate(operands[0], gain, 1);
        if (node->operand_count == 2) {
            /* In a recurrence, each factor carries an element into its neighbour. */
            const size_t links = node->length - 1;
            const size_t into = node->op == OP_RECURRENCE ? 1 : 0;
            const ad_var carried = ad_slice(gamc_ad_var(node), 1 - into, links);
            accumulate(operands[1], chain(node->tape, ad_slice(gain, into, links), carried), links);
        }
    }
}

ad_var gamc_ad_differentiate(gamc_tape *tape, ad_var a) {
    for (gamc_ad_node *node = tape->now.first; node; node = node->next) {
        node->adjoint = ad_of(node == a.node ? 1 : 0);
        node->adjoint_pieces = NULL;
    }
    struct gamc_ad_piece *gradient = NULL;
    for (gamc_ad_node *node = a.node; node && tape->now.status == GAMC_OK; node = node->previous) {
        ad_var g = node->adjoint;
        if (node->adjoint_pieces) {
            g = ad_add(g, overlay(tape, node->adjoint_pieces, node->length));
        }
        if (gamc_ad_is_number(g, 0.0) || node->op == OP_CONSTANT) {
            continue;
        }
        if (node->op < OP_GUARD) {
            for (size_t k = 0; k < node->operand_count; k++) {
                if (node->operands[k]->op != OP_CONSTANT) {
                    const ad_var gain = elementwise_rule(gamc_ad_var(node), k, g);
                    accumulate(node->operands[k], gain, node->length);
                }
            }
        } else if (node->op != OP_INPUT) {
            pass_back_linear(node, gamc_ad_repeat(tape, g, node->length));
        } else if (node->offset < tape->dimension) { /* and not a direction */
            add_piece(tape, &gradient, node->offset, gamc_ad_repeat(tape, g, node->length));
        }
    }
    return gamc_ad_repeat(tape, overlay(tape, gradient, tape->dimension), tape->dimension);
}
