#include "host/diagnostics/answers.h"

#include "support/results/tables.h"

#include <gamc/sdk/check.h>

#include <math.h>

/* A run that has not converged may have missed mass, so its ln Z matters from this far below. */
static const double doubtful_reach = 10.0;

static uint32_t stride_of(const gamc_questions *questions, uint32_t question) {
    uint32_t stride = 1;
    for (uint32_t q = question + 1; q < questions->count; q++) {
        stride *= questions->items[q].answer_count;
    }
    return stride;
}

uint32_t gamc_answer_in(const gamc_questions *questions, uint32_t variant, uint32_t question) {
    return variant / stride_of(questions, question) % questions->items[question].answer_count;
}

const char *gamc_name_variant(gamc_arena *arena, const gamc_questions *questions,
                              uint32_t variant) {
    const char *name = "";
    for (uint32_t q = 0; q < questions->count; q++) {
        const gamc_question *question = &questions->items[q];
        const uint32_t answer = gamc_answer_in(questions, variant, q);
        name = gamc_print_text(arena, "%s%s%s: %s", name, q > 0 ? ", " : "", question->subject,
                               question->answers
                                   ? question->answers[answer]
                                   : gamc_print_text(arena, "%u", question->first + answer));
    }
    return name;
}

/* The mean evidence of the variants from `first` to `end` that have this answer. */
static gamc_variant_evidence evidence_of(const gamc_weighed_variants *weighed, uint32_t first,
                                         uint32_t end, uint32_t question, uint32_t answer) {
    gamc_variant_evidence mean = {.value = NAN, .converged = true};
    double count = 0.0;
    for (uint32_t v = first; v < end; v++) {
        if (gamc_answer_in(&weighed->questions, v, question) == answer) {
            mean.value = fmax(mean.value, weighed->evidences[v].value);
            mean.converged &= weighed->evidences[v].converged;
            count++;
        }
    }
    double sum = 0.0;
    for (uint32_t v = first; v < end; v++) {
        const gamc_variant_evidence *own = &weighed->evidences[v];
        if (gamc_answer_in(&weighed->questions, v, question) == answer && !isnan(own->value)) {
            const double part = exp(own->value - mean.value);
            sum += part;
            mean.error = hypot(mean.error, part * own->error);
        }
    }
    mean.value += log(sum / count);
    mean.error /= sum;
    return mean;
}

static double highest_evidence(const gamc_weighed_variants *weighed, uint32_t end) {
    double highest = -INFINITY;
    for (uint32_t v = 0; v < end; v++) {
        highest = fmax(highest, weighed->evidences[v].value);
    }
    return highest;
}

bool gamc_needs_more_draws(const gamc_weighed_variants *weighed, uint32_t variant, uint32_t end) {
    const gamc_variant_evidence *own = &weighed->evidences[variant];
    return !own->converged && own->value > highest_evidence(weighed, end) - doubtful_reach;
}

/* ln of the mean evidence of all variants. */
static double overall_evidence(const gamc_weighed_variants *weighed) {
    const double highest = highest_evidence(weighed, weighed->count);
    double sum = 0.0;
    for (uint32_t v = 0; v < weighed->count; v++) {
        sum += fmax(exp(weighed->evidences[v].value - highest), 0.0);
    }
    return highest + log(sum / weighed->count);
}

/* The variants that agree with the answers so far are always one run of numbers. */
void gamc_pick_variant(gamc_weighed_variants *weighed, double *probabilities) {
    const gamc_questions *questions = &weighed->questions;
    uint32_t first = 0;
    for (uint32_t q = 0; q < questions->count; q++) {
        const uint32_t stride = stride_of(questions, q);
        const uint32_t end = first + stride * questions->items[q].answer_count;
        double best = -INFINITY;
        for (uint32_t answer = 0; answer < questions->items[q].answer_count; answer++) {
            best = fmax(best, evidence_of(weighed, first, end, q, answer).value);
        }
        uint32_t answer = 0;
        while (answer + 1 < questions->items[q].answer_count &&
               !(evidence_of(weighed, first, end, q, answer).value >=
                 best - log(questions->min_bayes_factor))) {
            answer++;
        }
        first += answer * stride;
    }
    weighed->picked = first;
    const double overall = overall_evidence(weighed);
    for (uint32_t v = 0; v < weighed->count; v++) {
        probabilities[v] = fmax(exp(weighed->evidences[v].value - overall), 0.0) / weighed->count;
    }
}

void gamc_tabulate_answers(const gamc_weighed_variants *weighed, gamc_arena *arena,
                           const gamc_fact_sink *sink) {
    const gamc_questions *questions = &weighed->questions;
    const double overall = overall_evidence(weighed);
    for (uint32_t q = 0; q < questions->count; q++) {
        const gamc_question *question = &questions->items[q];
        const char *table = question->table;
        gamc_begin_table(
            sink, table,
            gamc_print_text(
                arena, "%s The run picks the first that no other beats by a Bayes factor of %g%s.",
                question->caption, questions->min_bayes_factor,
                q > 0 ? ", given the picks above" : ""),
            gamc_print_text(arena, "%s log_evidence error probability converged picked",
                            question->subject));
        for (uint32_t row = 0; row < question->answer_count; row++) {
            const gamc_variant_evidence own = evidence_of(weighed, 0, weighed->count, q, row);
            gamc_add_table_cell(sink, table, row, question->subject,
                                question->answers ? question->answers[row] : NULL,
                                question->first + row);
            gamc_add_table_cell(sink, table, row, "log_evidence", NULL, own.value);
            gamc_add_table_cell(sink, table, row, "error", NULL, own.error);
            gamc_add_table_cell(sink, table, row, "probability", NULL,
                                exp(own.value - overall) / question->answer_count);
            gamc_add_table_cell(sink, table, row, "converged", NULL, own.converged);
            gamc_add_table_cell(sink, table, row, "picked", NULL,
                                gamc_answer_in(questions, weighed->picked, q) == row);
        }
    }
}

void gamc_check_variants(const gamc_weighed_variants *weighed, gamc_arena *arena,
                         const gamc_host *host) {
    static const char name[] = GAMC_VARIANTS_CHECK;
    const gamc_questions *questions = &weighed->questions;
    gamc_report_check(
        host, name, GAMC_CHECK_PASSED,
        "each variant of the model that could matter gave an evidence, and converged");
    for (uint32_t v = 0; v < weighed->count; v++) {
        const gamc_variant_evidence *own = &weighed->evidences[v];
        if (isnan(own->value) || gamc_needs_more_draws(weighed, v, weighed->count)) {
            gamc_report_check(host, name, GAMC_CHECK_NOT_CONVERGED,
                              "the run with %s %s, so the probabilities are in doubt. Raise "
                              "run.draws, or fit that variant alone to see why",
                              gamc_name_variant(arena, questions, v),
                              isnan(own->value) ? "gave no evidence" : "did not converge");
        }
    }
    for (uint32_t q = 0; q < questions->count; q++) {
        const gamc_question *question = &questions->items[q];
        if (question->warning_at_last &&
            gamc_answer_in(questions, weighed->picked, q) + 1 == question->answer_count) {
            gamc_report_check(host, name, GAMC_CHECK_WARNING, "%s", question->warning_at_last);
        }
    }
}
