/* Model and target extensions: the statement that a density is expensive, so that the count of
 * evaluations matters more than a sampler's own work. The default sampler then uses `surrogate`. */
#ifndef GAMC_EXT_EXPENSE_H
#define GAMC_EXT_EXPENSE_H

#define GAMC_MODEL_EXPENSE "gamc.model.expense/1"
/* The same table for a kernel, where the model offers it. */
#define GAMC_TARGET_EXPENSE "gamc.target.expense/1"

/* The extension is this table. To offer it is to make the statement. */
typedef struct gamc_model_expense {
    /* Roughly what one density takes, or 0 for a millisecond or more. A sampler scales its own work
     * to it, so the draws depend on it: state a constant, and read no clock. */
    double seconds;
} gamc_model_expense;

#endif
