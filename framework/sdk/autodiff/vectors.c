/* Operations that sum, pick or combine the elements of vectors. */
#include "graph.h"

#include <math.h>

/* How far a sum is pushed into a log density's terms. Shared terms would be visited 2^depth times.
 */
enum { DEEPEST_TERM = 8 };

static gamc_tape *tape_of(ad_var a) {
    return a.node ? a.node->tape : NULL;
}

ad_var gamc_ad_repeat(gamc_tape *tape, ad_var a, size_t length) {
    if (gamc_ad_length(a) == length) {
        return a;
    }
    return gamc_ad_append(tape, (gamc_ad_node){.op = OP_REPEAT, .length = length}, 1, &a);
}

static ad_var reduce(int op, size_t count, const ad_var *operands) {
    return gamc_ad_append(tape_of(operands[0]), (gamc_ad_node){.op = op, .length = 1}, count,
                          operands);
}

/* Factors always come out of the sum. Its terms are summed apart while `depth` lasts. */
static ad_var sum(ad_var a, size_t length, int depth) {
    if (gamc_ad_length(a) == 1) {
        return ad_mul((double)length, a);
    }
    const int op = a.node->op;
    const ad_var first = a.node->operand_count > 0 ? gamc_ad_operand(a, 0) : a;
    const ad_var second = a.node->operand_count > 1 ? gamc_ad_operand(a, 1) : a;
    if (op == GAMC_AD_MUL && gamc_ad_length(first) > 1) {
        return reduce(OP_DOT, 2, (ad_var[]){first, second});
    }
    if (op == GAMC_AD_LOG) {
        return reduce(OP_SUM_OF_LOGS, 1, &first);
    }
    if (depth > -DEEPEST_TERM && op == GAMC_AD_MUL) {
        return ad_mul(first, sum(second, length, depth - 1));
    }
    if (depth > -DEEPEST_TERM && op == GAMC_AD_NEG) {
        return ad_neg(sum(first, length, depth - 1));
    }
    if (depth > 0 && (op == GAMC_AD_ADD || op == GAMC_AD_SUB)) {
        const ad_var left = sum(first, length, depth - 1);
        return gamc_ad_binary((gamc_ad_function)op, left, sum(second, length, depth - 1));
    }
    if (depth > 0 && op == OP_MUL_ADD) {
        const ad_var product = sum(ad_mul(first, second), length, depth - 1);
        return ad_add(product, sum(gamc_ad_operand(a, 2), length, depth - 1));
    }
    return reduce(OP_SUM, 1, &a);
}

ad_var gamc_ad_sum_over(ad_var a, size_t length) {
    return sum(a, length, 0);
}

ad_var gamc_ad_sum(ad_var a) {
    return sum(a, gamc_ad_length(a), 0);
}

ad_var gamc_ad_total(ad_var a) {
    return sum(a, gamc_ad_length(a), DEEPEST_TERM);
}

ad_var gamc_ad_slice(ad_var a, size_t first, size_t length) {
    const size_t whole = gamc_ad_length(a);
    if (length == 0 || first >= whole || length > whole - first) {
        return gamc_tape_refuse(tape_of(a), a.node ? a.node->where : NULL,
                                "%s has %zu values, and the model asks for %zu from position %zu "
                                "(counted from 0)",
                                gamc_ad_name(a), whole, length, first);
    }
    if (length == whole) {
        return a;
    }
    if (length == 1 && gamc_ad_is_constant(a)) {
        return ad_of(a.node->values[first]);
    }
    const gamc_ad_node shape = {.op = OP_SLICE, .length = length, .offset = first};
    return gamc_ad_append(tape_of(a), shape, 1, &a);
}

ad_var gamc_ad_stack(gamc_tape *tape, size_t count, const ad_var *parts) {
    if (count <= 1) {
        return count ? parts[0] : gamc_tape_refuse(tape, NULL, "ad_stack needs at least one part");
    }
    size_t *offsets = gamc_ad_allocate(tape, count, sizeof *offsets);
    gamc_ad_node shape = {.op = OP_STACK, .indices = offsets};
    for (size_t k = 0; offsets && k < count; k++) {
        offsets[k] = shape.length;
        shape.length += gamc_ad_length(parts[k]);
    }
    return gamc_ad_append(tape, shape, count, parts);
}

ad_var gamc_ad_join(gamc_tape *tape, ad_var a, ad_var b) {
    return gamc_ad_stack(tape, 2, (ad_var[]){a, b});
}

ad_var gamc_ad_gather(gamc_tape *tape, ad_var a, ad_var indices) {
    const gamc_ad_node *list = gamc_ad_node_of(tape, indices);
    if (!list || list->op != OP_CONSTANT) {
        return gamc_tape_refuse(tape, NULL, "the indices of ad_gather must be data");
    }
    size_t *positions = gamc_ad_allocate(tape, list->length, sizeof *positions);
    for (size_t i = 0; positions && i < list->length; i++) {
        const double index = list->values[i];
        if (!(index >= 1.0 && index <= (double)gamc_ad_length(a) && index == floor(index))) {
            return gamc_tape_refuse(tape, list->where,
                                    "value %zu of %s is %g. It picks from %s, so it must be a "
                                    "whole number from 1 to %zu.",
                                    i + 1, gamc_ad_name(indices), index, gamc_ad_name(a),
                                    gamc_ad_length(a));
        }
        positions[i] = (size_t)index - 1;
    }
    const gamc_ad_node shape = {.op = OP_GATHER,
                                .length = list->length,
                                .indices = positions,
                                .name = list->name,
                                .where = list->where};
    return gamc_ad_append(tape, shape, 1, &a);
}

ad_var gamc_ad_matvec(ad_var matrix, ad_var x) {
    const size_t columns = gamc_ad_length(x);
    const gamc_ad_node *source = matrix.node;
    if (!source) {
        return columns == 1 ? ad_mul(matrix, x)
                            : gamc_tape_refuse(tape_of(x), NULL, "ad_matvec needs a matrix");
    }
    if (source->op != OP_CONSTANT) {
        return gamc_tape_refuse(source->tape, NULL, "the matrix of ad_matvec must be data");
    }
    if (source->length % columns != 0 || (source->columns && source->columns != columns)) {
        return gamc_tape_refuse(source->tape, source->where,
                                "%s must have a column for each of the %zu values of %s",
                                gamc_ad_name(matrix), columns, gamc_ad_name(x));
    }
    const size_t rows = source->length / columns;
    double *stored = gamc_ad_allocate(source->tape, gamc_ad_padded(rows) * columns, sizeof *stored);
    for (size_t k = 0; stored && k < source->length; k++) {
        stored[k % columns * gamc_ad_padded(rows) + k / columns] = source->values[k];
    }
    const gamc_ad_node shape = {.op = OP_MATVEC,
                                .length = rows,
                                .matrix = stored,
                                .name = source->name,
                                .where = source->where};
    return gamc_ad_append(source->tape, shape, 1, &x);
}

ad_var gamc_ad_recurrence(ad_var a, ad_var b) {
    const size_t length = gamc_ad_length(a);
    if (gamc_ad_length(b) != 1 && gamc_ad_length(b) != length - 1) {
        return gamc_tape_refuse(tape_of(b), NULL,
                                "ad_recurrence over %zu values takes 1 or %zu factors, not %zu",
                                length, length - 1, gamc_ad_length(b));
    }
    if (length == 1) {
        return a;
    }
    const gamc_ad_node shape = {.op = OP_RECURRENCE, .length = length};
    return gamc_ad_append(tape_of(a), shape, 2, (ad_var[]){a, b});
}
