#include "chain_file.h"
#include "support/results/formats.h"
#include "support/results/summary.h"
#include "support/text/characters.h"

#include <gamc/sdk/format.h>

#include <math.h>
#include <stdlib.h>

static void trim_end(char *text, const char *set) {
    for (size_t length = strlen(text); length > 0 && strchr(set, text[length - 1]); length--) {
        text[length - 1] = '\0';
    }
}

static const char *keep(gamc_arena *arena, char *text) {
    gamc_restore_comment_text(text);
    return *text ? gamc_copy_text(arena, text) : "";
}

/* "Elapsed Time: 0.3 seconds (Warm-up)" has the key "(Warm-up)". */
static gamc_comment parse_comment(gamc_arena *arena, char *text) {
    static const char elapsed[] = " seconds (";
    if (text[0] == '|') {
        return (gamc_comment){"|", "", keep(arena, text + 1 + (text[1] == ' '))};
    }
    char *equals = strchr(text, '=');
    char *phase = strstr(text, elapsed);
    if (!equals && phase) {
        *phase = '\0';
        char *space = strrchr(text, ' ');
        return (gamc_comment){keep(arena, phase + strlen(elapsed) - 1), "",
                              keep(arena, space ? space + 1 : text)};
    }
    if (!equals) {
        return (gamc_comment){0};
    }
    *equals = '\0';
    trim_end(text, " ");
    char *value = equals + 1 + (equals[1] == ' ');
    char *mark = strstr(value, " (Default)");
    if (mark) {
        *mark = '\0';
    }
    char *name = text + strcspn(text, " ");
    if (*name) {
        *name++ = '\0';
    }
    return (gamc_comment){keep(arena, text), keep(arena, name), keep(arena, value)};
}

/* A spreadsheet's mark for a broken cell is damage, and no comment. */
bool gamc_is_comment(const char *text) {
    static const char *const marks[] = {"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"};
    for (size_t i = 0; *text == '#' && i < sizeof marks / sizeof *marks; i++) {
        if (strncmp(text, marks[i], strlen(marks[i])) == 0) {
            return false;
        }
    }
    return *text == '#';
}

static const char *place(const gamc_chain_file *file) {
    return gamc_print_text(file->arena, "%s:%zu", file->path, file->last_line);
}

/* This comment comes before the draws, so nothing of a later layout is misread first. */
static gamc_status check_format(const gamc_chain_file *file, const char *text, gamc_error *error) {
    double format = NAN;
    gamc_read_numbers(text, 1, &format);
    if (format > GAMC_CSV_FORMAT) {
        return GAMC_REFUSE(error, place(file),
                           "the file has format %g, and this gamc reads up to format %d. Use the "
                           "version that wrote it, or a later one.",
                           format, GAMC_CSV_FORMAT);
    }
    return GAMC_OK;
}

gamc_status gamc_take_comment(gamc_chain_file *file, char *text, gamc_error *error) {
    /* A spreadsheet pads each line with empty cells, and may quote it. */
    trim_end(text, " \t,;\"");
    const gamc_comment comment = parse_comment(file->arena, text + strspn(text, " \t"));
    if (comment.key && file->comment_count == GAMC_MOST_ENTRIES) {
        return GAMC_REFUSE(error, place(file), "the file has more than the limit of %d comments",
                           GAMC_MOST_ENTRIES);
    }
    if (comment.key && strcmp(comment.key, "gamc_format") == 0) {
        GAMC_TRY(check_format(file, comment.value, error));
    }
    gamc_comment *comments =
        comment.key ? gamc_grow(file->arena, file->comments, file->comment_count, sizeof comment)
                    : NULL;
    if (comments) {
        file->comments = comments;
        comments[file->comment_count++] = comment;
    }
    return gamc_arena_check(file->arena, error);
}

const char *gamc_comment_text(const gamc_chain_file *file, const char *key) {
    for (size_t i = 0; i < file->comment_count; i++) {
        if (strcmp(file->comments[i].key, key) == 0) {
            return file->comments[i].value;
        }
    }
    return NULL;
}

size_t gamc_read_numbers(const char *text, size_t most, double *values) {
    size_t count = 0;
    for (; text && count < most; count++) {
        char word[GAMC_NUMBER_TEXT_SIZE];
        text += strspn(text, " ");
        const size_t length = strcspn(text, " ");
        snprintf(word, sizeof word, "%.*s", length < sizeof word ? (int)length : 0, text);
        double value = 0.0;
        if (!gamc_parse_number(word, &value)) {
            break;
        }
        values[count] = value;
        text += length;
    }
    return count;
}

double gamc_comment_number(const gamc_chain_file *file, const char *key) {
    double value = NAN;
    gamc_read_numbers(gamc_comment_text(file, key), 1, &value);
    return value;
}

uint64_t gamc_comment_count(const gamc_chain_file *file, const char *key) {
    const char *text = gamc_comment_text(file, key);
    if (text && (strcmp(text, "true") == 0 || strcmp(text, "false") == 0)) {
        return text[0] == 't';
    }
    const bool is_count = text && *text && text[strspn(text, "0123456789")] == '\0';
    const uint64_t count = is_count ? strtoull(text, NULL, 10) : GAMC_UNKNOWN_COUNT;
    return count <= INT64_MAX ? count : GAMC_UNKNOWN_COUNT;
}

gamc_chain_result gamc_stated_result(const gamc_chain_file *file) {
    gamc_fact *facts = gamc_allocate(file->arena, file->comment_count, sizeof *facts);
    uint32_t fact_count = 0;
    for (size_t i = 0; facts && i < file->comment_count; i++) {
        const gamc_comment *comment = &file->comments[i];
        double numbers[] = {NAN, NAN};
        if (strcmp(comment->key, "choice") == 0) {
            facts[fact_count++] = (gamc_fact){comment->name, comment->value, NAN, NAN};
        } else if (strcmp(comment->key, "fact") == 0) {
            gamc_read_numbers(comment->value, 2, numbers);
            facts[fact_count++] = (gamc_fact){comment->name, NULL, numbers[0], numbers[1]};
        }
    }
    const bool has_steps = gamc_comment_text(file, "warmup_steps") != NULL;
    const uint64_t warmup = gamc_comment_count(file, has_steps ? "warmup_steps" : "num_warmup");
    return (gamc_chain_result){
        .warmup = warmup == GAMC_UNKNOWN_COUNT ? 0 : warmup,
        .draws = file->store.count - file->first_draw,
        .warmup_seconds = gamc_comment_number(file, "(Warm-up)"),
        .sampling_seconds = gamc_comment_number(file, "(Sampling)"),
        .acceptance = gamc_comment_number(file, "acceptance"),
        .density_evaluations = gamc_comment_count(file, "density_evaluations"),
        .gradient_evaluations = gamc_comment_count(file, "gradient_evaluations"),
        .metric_evaluations = gamc_comment_count(file, "metric_evaluations"),
        .metric_derivative_evaluations = gamc_comment_count(file, "metric_derivative_evaluations"),
        .rejected_evaluations = gamc_comment_count(file, "rejected_evaluations"),
        .fact_count = fact_count,
        .facts = facts};
}

void gamc_stated_outline(const gamc_chain_file *file, gamc_warmup_outline *outline) {
    const char *const keys[] = {"warmup_at", "warmup_lp", "warmup_acceptance"};
    double *const arrays[] = {outline->steps, outline->log_density, outline->acceptance};
    outline->count = GAMC_WARMUP_POINTS;
    for (size_t i = 0; i < 3; i++) {
        outline->count =
            gamc_read_numbers(gamc_comment_text(file, keys[i]), outline->count, arrays[i]);
    }
}
