#include "host/system/journal.h"
#include "support/results/verdict.h"

#include <gamc/plugin.h>

/* A plugin that logs in every step must not fill the memory or the screen. */
enum { MOST_TEXTS = 1000 };

bool gamc_says_not_converged(const char *warning) {
    return strncmp(warning, GAMC_NOT_CONVERGED, strlen(GAMC_NOT_CONVERGED)) == 0;
}

static bool add_text(gamc_arena *arena, gamc_texts *texts, const char *text) {
    for (uint32_t i = 0; i < texts->count; i++) {
        if (strcmp(texts->items[i], text) == 0) {
            return false;
        }
    }
    /* The verdict comes last, and has room of its own. */
    const bool is_verdict = gamc_says_not_converged(text);
    const char **items = texts->count < (is_verdict ? 2 * MOST_TEXTS : MOST_TEXTS)
                             ? gamc_grow(arena, texts->items, texts->count, sizeof *items)
                             : NULL;
    if (items) {
        items[texts->count++] = gamc_copy_text(arena, text);
        texts->items = items;
    }
    return items != NULL;
}

/* A model logs through the host that all chains share, so only the thread tells whose text it is.
 */
static _Thread_local gamc_journal *listener;

void gamc_remove_from_text(char *text, const char *part) {
    while (part && (text = strstr(text, part))) {
        const char *rest = text + strlen(part);
        memmove(text, rest, strlen(rest) + 1);
    }
}

static const char *hide_folder(const gamc_journal *journal, const char *text,
                               char buffer[GAMC_ERROR_TEXT_SIZE]) {
    if (!journal->hidden_folder || !strstr(text, journal->hidden_folder)) {
        return text;
    }
    snprintf(buffer, GAMC_ERROR_TEXT_SIZE, "%s", text);
    gamc_remove_from_text(buffer, journal->hidden_folder);
    return buffer;
}

static void record(void *context, uint32_t level, const char *text) {
    gamc_journal *journal = context;
    char buffer[GAMC_ERROR_TEXT_SIZE];
    text = hide_folder(journal, text, buffer);
    /* `show` may log the text again in other words. */
    gamc_journal *const listening = listener;
    listener = NULL;
    if (listening) {
        record(listening, level, text);
    }
    pthread_mutex_lock(&journal->lock);
    gamc_texts *texts = level == GAMC_LOG_NOTE ? &journal->notes : &journal->warnings;
    if (add_text(&journal->arena, texts, text) && journal->show && !journal->muted) {
        journal->show(journal->context, level, text);
    }
    pthread_mutex_unlock(&journal->lock);
    listener = listening;
}

void gamc_journal_listen(gamc_journal *journal) {
    listener = journal;
}

gamc_journal *gamc_journal_listener(void) {
    return listener;
}

void gamc_journal_add(gamc_journal *journal, const gamc_texts *notes, const gamc_texts *warnings) {
    for (uint32_t i = 0; i < notes->count; i++) {
        record(journal, GAMC_LOG_NOTE, notes->items[i]);
    }
    for (uint32_t i = 0; i < warnings->count; i++) {
        record(journal, GAMC_LOG_WARNING, warnings->items[i]);
    }
}

void gamc_aside(gamc_journal *journal, uint32_t level, const char *format, ...) {
    char text[GAMC_ERROR_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&journal->lock);
    if (journal->show) {
        journal->show(journal->context, level, text);
    }
    pthread_mutex_unlock(&journal->lock);
}

static void keep_check(gamc_journal *journal, const gamc_check *check) {
    pthread_mutex_lock(&journal->lock);
    gamc_check_list_add(&journal->checks, &journal->arena, check);
    pthread_mutex_unlock(&journal->lock);
}

static void record_check(void *context, const gamc_check *given) {
    gamc_journal *journal = context;
    char buffer[GAMC_ERROR_TEXT_SIZE];
    const gamc_check check = {given->name ? given->name : "unnamed",
                              given->message ? hide_folder(journal, given->message, buffer) : "",
                              given->outcome < GAMC_CHECK_NOT_CONVERGED ? given->outcome
                                                                        : GAMC_CHECK_NOT_CONVERGED};
    keep_check(journal, &check);
    if (listener) {
        keep_check(listener, &check);
    }
    if (check.outcome != GAMC_CHECK_PASSED) {
        gamc_log(&journal->host, GAMC_LOG_WARNING, "%s%s",
                 check.outcome == GAMC_CHECK_NOT_CONVERGED ? GAMC_NOT_CONVERGED : "",
                 check.message);
    }
}

void gamc_journal_add_checks(gamc_journal *journal, const gamc_check_list *checks) {
    for (uint32_t i = 0; i < checks->count; i++) {
        record_check(journal, &checks->items[i]);
    }
}

static const void *extension(void *context, const char *name) {
    const gamc_journal *journal = context;
    return strcmp(name, GAMC_HOST_CHECKS) == 0 ? &journal->check_sink : NULL;
}

void gamc_journal_open(gamc_journal *journal) {
    *journal = (gamc_journal){.host = {journal, record, extension},
                              .lock = PTHREAD_MUTEX_INITIALIZER,
                              .check_sink = {journal, record_check}};
}

void gamc_journal_close(gamc_journal *journal) {
    gamc_arena_free(&journal->arena);
}

gamc_status gamc_locate_error(const gamc_value *plugin, gamc_status status, gamc_error *error) {
    if (status == GAMC_OK) {
        return GAMC_OK;
    }
    const bool explained = status == GAMC_FAILED || status == GAMC_BAD_INPUT;
    error->where[sizeof error->where - 1] = error->message[sizeof error->message - 1] = '\0';
    if (!explained || !error->message[0]) {
        gamc_set_error(error, NULL, "the plugin '%s' gave status %d and no reason",
                       plugin->plugin->name, status);
    }
    if (!error->where[0] && plugin->where) {
        snprintf(error->where, sizeof error->where, "%s", plugin->where);
    }
    return explained ? status : GAMC_FAILED;
}
