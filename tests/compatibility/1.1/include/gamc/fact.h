/* One thing that a kernel has to say about its chain, such as the step size that it chose. */
#ifndef GAMC_FACT_H
#define GAMC_FACT_H

typedef struct gamc_fact {
    const char *name; /* lower_snake_case; a parent puts "seat." before its child's names */
    const char *text; /* NULL for a number */
    double value;
    /* NaN, or the standard error of a value that every chain estimates, such as the log
     * evidence. The host pools those over the chains. */
    double error;
} gamc_fact;

#endif
