/* The interpreter's operations that move or combine elements. An element is `width` doubles: one
 * in the narrow layout, and a block in the wide. Each is inlined, with a constant width. */
#ifndef GAMC_AUTODIFF_STRUCTURE_H
#define GAMC_AUTODIFF_STRUCTURE_H

#include "graph.h"
#include "support/simd/lanes.h"

#define INLINED static inline __attribute__((always_inline))

INLINED gamc_lanes load_element(const double *values, size_t i, size_t width) {
    return width == 1 ? gamc_broadcast(values[i]) : gamc_load(values + i * width);
}

INLINED void store_element(double *values, size_t i, size_t width, gamc_lanes element) {
    memcpy(values + i * width, &element, width * sizeof *values);
}

INLINED void add_element(double *values, size_t i, size_t width, gamc_lanes element) {
    store_element(values, i, width, load_element(values, i, width) + element);
}

INLINED void copy_elements(double *to, const double *from, size_t length, size_t width) {
    const size_t size = length * width;
    if (size < GAMC_LANES) {
        for (size_t i = 0; i < GAMC_LANES - 1 && i < size; i++) {
            to[i] = from[i];
        }
        return;
    }
    for (size_t i = 0; i + GAMC_LANES < size; i += GAMC_LANES) {
        gamc_store(to + i, gamc_load(from + i));
    }
    gamc_store(to + size - GAMC_LANES, gamc_load(from + size - GAMC_LANES));
}

INLINED void clear(const gamc_ad_instruction *at) {
    for (size_t block = 0; block < at->blocks; block++) {
        gamc_store(at->out + block * GAMC_LANES, gamc_broadcast(0.0));
    }
}

INLINED void lay_pieces(const gamc_ad_instruction *at, size_t width) {
    const gamc_ad_node *node = at->node;
    if (at->op == OP_OVERLAY) {
        clear(at);
    }
    for (size_t k = 0; k < node->operand_count; k++) {
        double *to = at->out + node->indices[k] * width;
        const double *from = at->pieces[k];
        const size_t length = node->operands[k]->length;
        if (at->op == OP_STACK) {
            copy_elements(to, from, length, width);
            continue;
        }
#pragma omp simd
        for (size_t i = 0; i < length * width; i++) {
            to[i] += from[i];
        }
    }
}

INLINED void multiply_matrix(const gamc_ad_instruction *at, size_t width) {
    const size_t columns = at->node->operands[0]->length;
    const size_t stride = gamc_ad_padded(at->node->length);
    const size_t blocks = at->blocks;
    double *out = at->out;
    clear(at);
    for (size_t j = 0; j < columns; j++) {
        const double *column = at->node->matrix + j * stride;
        const gamc_lanes x = load_element(at->in[0], j, width);
        for (size_t block = 0; block < blocks; block++) {
            const gamc_lanes entries =
                width == 1 ? gamc_load(column + block * GAMC_LANES) : gamc_broadcast(column[block]);
            add_element(out, block, GAMC_LANES, entries * x);
        }
    }
}

INLINED void multiply_transposed(const gamc_ad_instruction *at, size_t width) {
    const size_t rows = at->node->operands[0]->length;
    const size_t blocks = width == 1 ? (rows + GAMC_LANES - 1) / GAMC_LANES : rows;
    for (size_t j = 0; j < at->node->length; j++) {
        const double *column = at->node->matrix + j * gamc_ad_padded(rows);
        gamc_lanes sum = {0};
        for (size_t block = 0; block < blocks; block++) {
            const gamc_lanes entries =
                width == 1 ? gamc_load(column + block * GAMC_LANES) : gamc_broadcast(column[block]);
            sum += entries * gamc_load(at->in[0] + block * GAMC_LANES);
        }
        store_element(at->out, j, width, width == 1 ? gamc_broadcast(gamc_lane_sum(sum)) : sum);
    }
}

INLINED void recur(const gamc_ad_instruction *at, size_t width, bool forward) {
    const size_t last = at->node->length - 1;
    const size_t factor_step = at->step[1] ? 1 : 0;
    const double *terms = at->in[0];
    const double *factors = at->in[1];
    double *out = at->out;
    gamc_lanes x = load_element(terms, forward ? 0 : last, width);
    store_element(out, forward ? 0 : last, width, x);
    for (size_t done = 1; done <= last; done++) {
        const size_t t = forward ? done : last - done;
        const size_t link = forward ? t - 1 : t;
        x = load_element(terms, t, width) + load_element(factors, link * factor_step, width) * x;
        store_element(out, t, width, x);
    }
}

INLINED void restructure(const gamc_ad_instruction *at, size_t width) {
    const gamc_ad_node *node = at->node;
    const size_t length = node->length;
    double *out = at->out;
    switch (at->op) {
    case OP_INPUT:
    case OP_SLICE:
        if (length == 1) {
            gamc_store(out, load_element(at->in[0], node->offset, width));
            return;
        }
        copy_elements(out, at->in[0] + node->offset * width, length, width);
        break;
    case OP_STACK:
    case OP_OVERLAY:
        lay_pieces(at, width);
        break;
    case OP_GATHER:
        for (size_t i = 0; i < length; i++) {
            store_element(out, i, width, load_element(at->in[0], node->indices[i], width));
        }
        break;
    case OP_SCATTER:
        clear(at);
        for (size_t i = 0; i < node->operands[0]->length; i++) {
            add_element(out, node->indices[i], width, load_element(at->in[0], i, width));
        }
        break;
    case OP_MATVEC:
        multiply_matrix(at, width);
        break;
    case OP_MATVEC_TRANSPOSED:
        multiply_transposed(at, width);
        break;
    case OP_RECURRENCE:
        recur(at, width, true);
        break;
    default:
        recur(at, width, false);
    }
    for (size_t i = length; width == 1 && i % GAMC_LANES != 0; i++) {
        out[i] = out[length - 1];
    }
}

#endif
