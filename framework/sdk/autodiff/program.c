/* From nodes to instructions: drops what the results do not need, and lets values share memory
 * once they are no longer read, which keeps a program in the nearest cache. */
#include "graph.h"

#include <math.h>

/* Past this many elements in one vector, a lane for each point gains nothing over lanes along the
 * vector, and its eightfold memory leaves the second cache. */
enum { LONGEST_WIDE_VECTOR = 512 };
/* Released slots are remembered this far back. */
enum { REMEMBERED_SLOTS = 32 };

typedef struct slots {
    gamc_tape *tape;
    bool wide;
    size_t count;
    struct {
        double *start;
        size_t size;
    } released[REMEMBERED_SLOTS];
} slots;

/* In doubles. Rounding up lets a vector share with its slices. */
static size_t slot_size(const slots *pool, const gamc_ad_node *node) {
    if (node->length == 1) {
        return GAMC_MAX_LANES;
    }
    return gamc_ad_padded(node->length) * (pool->wide ? pool->tape->lanes : 1);
}

static double *take_slot(slots *pool, const gamc_ad_node *node) {
    const size_t size = slot_size(pool, node);
    for (size_t k = pool->count; k-- > 0;) {
        if (pool->released[k].size == size) {
            double *start = pool->released[k].start;
            pool->released[k] = pool->released[--pool->count];
            return start;
        }
    }
    return gamc_ad_allocate(pool->tape, size, sizeof(double));
}

static void release_operands(slots *pool, const gamc_ad_node *node, bool only_as_long) {
    for (size_t k = 0; k < node->operand_count; k++) {
        gamc_ad_node *operand = node->operands[k];
        if (operand->last_reader == node && operand->op != OP_CONSTANT &&
            (!only_as_long || operand->length == node->length)) {
            operand->last_reader = NULL; /* it may be an operand twice */
            const size_t at = pool->count < REMEMBERED_SLOTS ? pool->count++ : k % REMEMBERED_SLOTS;
            pool->released[at].start = operand->slot;
            pool->released[at].size = slot_size(pool, operand);
        }
    }
}

static double *constant_slot(slots *pool, const gamc_ad_node *node) {
    if (!pool->wide || node->length == 1) {
        return node->values;
    }
    const size_t lanes = pool->tape->lanes;
    double *spread = gamc_ad_allocate(pool->tape, node->length * lanes, sizeof *spread);
    for (size_t i = 0; spread && i < node->length * lanes; i++) {
        spread[i] = node->values[i / lanes];
    }
    return spread;
}

/* A node is needed where it has a last reader. A result or a guard counts as its own. */
static size_t mark_needed(gamc_tape *tape, const gamc_ad_node *value,
                          const gamc_ad_node *derivatives, size_t *longest) {
    for (gamc_ad_node *node = tape->now.first; node; node = node->next) {
        const bool kept = node == value || node == derivatives || node->op == OP_GUARD;
        node->last_reader = kept ? node : NULL;
    }
    size_t count = 0;
    for (gamc_ad_node *node = tape->now.last; node; node = node->previous) {
        if (!node->last_reader) {
            continue;
        }
        count++;
        *longest = node->length > *longest ? node->length : *longest;
        for (size_t k = 0; k < node->operand_count; k++) {
            if (!node->operands[k]->last_reader) {
                node->operands[k]->last_reader = node;
            }
        }
    }
    return count;
}

gamc_ad_instruction gamc_ad_instruction_for(const gamc_ad_node *node, bool wide, double *out,
                                            const double *const *operands, const double *input) {
    const size_t lanes = node->tape->lanes;
    const bool sums = node->op > OP_LAST_ELEMENTWISE && node->op < OP_GUARD;
    const size_t length = sums ? node->operands[0]->length : node->length;
    gamc_ad_instruction instruction = {.op = node->op,
                                       .blocks = wide ? length : (length + lanes - 1) / lanes,
                                       .in = {input},
                                       .pieces = operands,
                                       .node = node};
    instruction.out = out;
    /* An operation may load all three, so those that it lacks repeat the first. */
    for (size_t k = 0; node->operand_count > 0 && k < USUAL_OPERANDS; k++) {
        const size_t source = k < node->operand_count ? k : 0;
        instruction.in[k] = operands[source];
        instruction.step[k] = node->operands[source]->length == 1 ? 0 : lanes;
    }
    return instruction;
}

static bool emit(slots *pool, gamc_ad_program *program, gamc_ad_node *node) {
    const double **operands = gamc_ad_allocate(pool->tape, node->operand_count, sizeof *operands);
    for (size_t k = 0; operands && k < node->operand_count; k++) {
        operands[k] = node->operands[k]->slot;
    }
    if (node->op <= OP_LAST_ELEMENTWISE) {
        /* It can work in place, but not over a number that each block of a vector reads again. */
        release_operands(pool, node, true);
    }
    node->slot = take_slot(pool, node);
    release_operands(pool, node, false);
    if (!operands || !node->slot) {
        return false;
    }
    program->instructions[program->count++] =
        gamc_ad_instruction_for(node, program->wide, node->slot, operands, program->input);
    return true;
}

static bool can_be_wide(const gamc_tape *tape, size_t longest) {
    return !tape->now.has_guard && longest <= LONGEST_WIDE_VECTOR;
}

gamc_ad_program *gamc_ad_compile(gamc_tape *tape, gamc_ad_node *value, gamc_ad_node *derivatives,
                                 bool wide) {
    size_t longest = 1;
    const size_t count = mark_needed(tape, value, derivatives, &longest);
    slots pool = {.tape = tape, .wide = wide && can_be_wide(tape, longest)};
    const size_t inputs = HIGHEST_ORDER * tape->dimension * (pool.wide ? tape->lanes : 1);
    gamc_ad_program *program = gamc_ad_allocate(tape, 1, sizeof *program);
    if (!program) {
        return NULL;
    }
    program->wide = pool.wide;
    program->instructions = gamc_ad_allocate(tape, count, sizeof *program->instructions);
    program->input = gamc_ad_allocate(tape, inputs, sizeof *program->input);
    for (gamc_ad_node *node = tape->now.first; node; node = node->next) {
        if (tape->now.status != GAMC_OK) {
            return NULL;
        }
        if (node->last_reader && node->op == OP_CONSTANT) {
            node->slot = constant_slot(&pool, node);
        } else if (node->last_reader && !emit(&pool, program, node)) {
            return NULL;
        }
    }
    program->value = value ? value->slot : NULL;
    program->derivatives = derivatives ? derivatives->slot : NULL;
    return tape->now.status == GAMC_OK ? program : NULL;
}

/* The blocks that a node's instruction goes through, with `lanes` elements to a block. */
static double blocks_of(const gamc_ad_node *node, size_t lanes) {
    const size_t read = node->operand_count > 0 ? node->operands[0]->length : 0;
    if (node->op == OP_RECURRENCE) {
        return (double)node->length; /* each element waits for the last */
    }
    if (node->op == OP_MATVEC) {
        return ceil((double)node->length / (double)lanes) * (double)read;
    }
    const size_t length = read > node->length && node->op != OP_SLICE ? read : node->length;
    return ceil((double)length / (double)lanes);
}

gamc_model_costs gamc_ad_estimate_costs(gamc_tape *tape, size_t output) {
    /* As tests/bench/bench_costs.c measures them. Starting an instruction costs some blocks, and
     * each order of derivative costs some passes over the function's own nodes. */
    const double start_blocks = 1.0;
    const double gradient_passes = 2.4;
    const double direction_passes = 4.5;
    size_t longest = 1;
    mark_needed(tape, tape->now.outputs[output].orders[0], NULL, &longest);
    double narrow = start_blocks;
    double wide = start_blocks;
    for (const gamc_ad_node *node = tape->now.first; node; node = node->next) {
        if (node->last_reader && node->op != OP_CONSTANT) {
            narrow += start_blocks + blocks_of(node, tape->lanes);
            wide += start_blocks + blocks_of(node, 1);
        }
    }
    const double width = can_be_wide(tape, longest) ? (double)tape->lanes : 1.0;
    const double density = width > 1.0 ? wide / width : narrow;
    const double gradient = gradient_passes * fmax(narrow / density, 1.0);
    const double directions = width * ceil((double)tape->dimension / width);
    return (gamc_model_costs){gradient, gradient + direction_passes * directions};
}
