#include "run/journal.h"

#include <gamc/plugin.h>

/* A plugin that logs in every step must not fill the memory or the screen. */
enum { MOST_TEXTS = 1000 };

static bool add_text(gamc_arena *arena, gamc_texts *texts, const char *text) {
    for (uint32_t i = 0; i < texts->count; i++) {
        if (strcmp(texts->items[i], text) == 0) {
            return false;
        }
    }
    const char **items = texts->count < MOST_TEXTS
                             ? gamc_grow(arena, texts->items, texts->count, sizeof *items)
                             : NULL;
    if (items) {
        items[texts->count++] = gamc_copy_text(arena, text);
        texts->items = items;
    }
    return items != NULL;
}

static void record(void *context, uint32_t level, const char *text) {
    gamc_journal *journal = context;
    pthread_mutex_lock(&journal->lock);
    gamc_texts *texts = level == GAMC_LOG_NOTE ? &journal->notes : &journal->warnings;
    if (add_text(&journal->arena, texts, text) && journal->show) {
        journal->show(journal->context, level, text);
    }
    pthread_mutex_unlock(&journal->lock);
}

static const void *no_extension(void *context, const char *name) {
    (void)context, (void)name;
    return NULL;
}

void gamc_journal_open(gamc_journal *journal) {
    *journal =
        (gamc_journal){.host = {journal, record, no_extension}, .lock = PTHREAD_MUTEX_INITIALIZER};
}

void gamc_journal_close(gamc_journal *journal) {
    gamc_arena_free(&journal->arena);
}

gamc_status gamc_blame(const gamc_value *plugin, gamc_status status, gamc_error *error) {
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
