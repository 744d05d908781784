/* The services that plugins are lent: it keeps their notes, warnings and checks, each once. */
#ifndef GAMC_JOURNAL_H
#define GAMC_JOURNAL_H

#include "host/system/check_list.h"

#include <gamc/host.h>
#include <gamc/sdk/arena.h>
#include <gamc/value.h>

#include <pthread.h>

typedef struct gamc_texts {
    const char **items;
    uint32_t count;
} gamc_texts;

/* It points to itself, so it cannot be copied. */
typedef struct gamc_journal {
    gamc_host host;
    gamc_arena arena;
    pthread_mutex_t lock;
    gamc_texts notes;
    gamc_texts warnings;
    gamc_check_list checks;
    gamc_check_sink check_sink;
    /* If set, it gets each new text as it comes, on one thread at a time. */
    void (*show)(void *context, uint32_t level, const char *text);
    void *context;
    bool muted; /* only asides are shown */
    /* If set, it is taken out of each text, so that data from memory go by their name. */
    const char *hidden_folder;
} gamc_journal;

void gamc_journal_open(gamc_journal *journal);
void gamc_journal_close(gamc_journal *journal);

/* Logs each of the texts. */
void gamc_journal_add(gamc_journal *journal, const gamc_texts *notes, const gamc_texts *warnings);
/* Reports each of the checks. */
void gamc_journal_add_checks(gamc_journal *journal, const gamc_check_list *checks);
/* What this thread logs from now on is also kept in `journal`, unless that is NULL. */
void gamc_journal_listen(gamc_journal *journal);
gamc_journal *gamc_journal_listener(void);
/* Shows a text without keeping it: it is about this process, and not about the results. */
GAMC_PRINTF(3, 4) void gamc_aside(gamc_journal *journal, uint32_t level, const char *format, ...);

/* Whether a warning is the one that a check logs when it fails the run. */
bool gamc_says_not_converged(const char *warning);

/* Takes each `part` out of `text`. `part` may be NULL. */
void gamc_remove_from_text(char *text, const char *part);

/* Passes `status` on. Where a plugin failed and named no place, the place becomes the one that
 * names the plugin. GAMC_REJECTED, which has no meaning there, becomes a failure. */
gamc_status gamc_locate_error(const gamc_value *plugin, gamc_status status, gamc_error *error);

static inline void gamc_clear_error(gamc_error *error) {
    error->where[0] = error->message[0] = '\0';
}

#endif
