/* Model extension: options that leave questions open, such as how many components there are. Each
 * choice of answers is a variant of the model. The host samples every variant for its evidence,
 * picks one, and makes the run with that variant's options.
 *
 * It is asked for with a NULL instance. Commands that do not sample, such as `check`, create the
 * model from the open options, which should then stand for the fullest variant. */
#ifndef GAMC_EXT_VARIANTS_H
#define GAMC_EXT_VARIANTS_H

#include <gamc/ext/archive.h>
#include <gamc/ext/facts.h>
#include <gamc/results.h>

#define GAMC_MODEL_VARIANTS "gamc.model.variants/1"

/* Its answers run from the simplest to the fullest, and are equally likely beforehand. */
typedef struct gamc_question {
    const char *table;   /* names the table of its answers in the results, in lower_snake_case */
    const char *subject; /* names that table's first column */
    const char *caption;
    const char *const *answers; /* or NULL, where they are the numbers from `first` on */
    uint32_t answer_count, first;
    const char *warning_at_last; /* for when the last answer is picked, or NULL */
} gamc_question;

typedef struct gamc_questions {
    uint32_t count;
    const gamc_question *items;
    /* Each question in turn gets the simplest answer that no other beats by this Bayes factor. */
    double min_bayes_factor;
} gamc_questions;

/* All are [main thread]. What they give lasts until `destroy`. */
typedef struct gamc_model_variants {
    /* `questions` arrives zeroed, and stays so if the options leave nothing open. The host destroys
     * `weighing` if it is set, also after a failure. */
    gamc_status (*create)(const gamc_value *options, void **weighing, gamc_questions *questions,
                          gamc_error *error);
    void (*destroy)(void *weighing);
    /* The options with these answers, one for each question. */
    gamc_status (*answer)(void *weighing, const uint32_t *answers, gamc_value *options,
                          gamc_error *error);
    /* These two may be NULL. The first sees each variant's results in turn. The second is given
     * their probabilities in that order, and may add tables of its own as facts:
     *
     *     table.NAME.caption       a sentence
     *     table.NAME.columns       their names, with a space between
     *     table.NAME.ROW.COLUMN    a number or a text, with ROW from 1 */
    gamc_status (*observe)(void *weighing, const gamc_results *results, gamc_error *error);
    gamc_status (*conclude)(void *weighing, const double *probabilities, const gamc_fact_sink *sink,
                            gamc_error *error);
    /* Saves or restores what `observe` has gathered, as in archive.h, for the same build and
     * options. With `observe` and without this, a resumed run weighs every variant again. */
    gamc_status (*archive)(void *weighing, const gamc_archive *archive, gamc_error *error);
} gamc_model_variants;

#endif
