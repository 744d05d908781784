/* A context's life, its callbacks, and the edge between the caller's thread and the library. */
#include "host/api/context.h"

#include "host/system/activity.h"
#include "host/system/blas.h"
#include "support/text/locale.h"

#include <stdlib.h>

const char *gamc_version(void) {
    return GAMC_VERSION;
}

gamc_context *gamc_context_new(void) {
    gamc_context *context = gamc_new(sizeof *context);
    if (context) {
        context->users = 1;
    }
    return context;
}

void gamc_context_release(gamc_context *context) {
    if (--context->users > 0) {
        return;
    }
    gamc_cluster_leave(&context->cluster);
    for (size_t i = 0; i < context->resources.input_count; i++) {
        free(context->resources.inputs[i].bytes);
    }
    gamc_delete(context);
}

void gamc_context_free(gamc_context *context) {
    if (context) {
        context->log = NULL;
        context->progress = NULL;
        context->hang = NULL;
        context->wrapping.wrapper = NULL;
        gamc_context_release(context);
    }
}

void gamc_begin_call(gamc_call *call, gamc_context *context, const gamc_plan *plan) {
    call->context = context;
    call->locale = uselocale((locale_t)0);
    call->earlier_callers_locale = context->callers_locale;
    call->plan_at_work = context->plan_at_work;
    call->chain = gamc_current_chain();
    call->listener = gamc_journal_listener();
    gamc_clear_error(&call->error);
    context->callers_locale = call->locale;
    context->plan_at_work = plan;
    gamc_use_plain_locale();
    gamc_working_on(NULL);
    gamc_journal_listen(NULL);
    if (plan) {
        gamc_blas_hold();
    }
}

gamc_status gamc_end_call(gamc_call *call, gamc_status status, gamc_error *error) {
    if (call->context->plan_at_work) {
        gamc_blas_release();
    }
    gamc_journal_listen(call->listener);
    gamc_working_on(call->chain);
    uselocale(call->locale);
    call->context->plan_at_work = call->plan_at_work;
    call->context->callers_locale = call->earlier_callers_locale;
    if (status != GAMC_OK && error) {
        *error = call->error;
    }
    return status;
}

gamc_status gamc_refuse_null(const char *function, gamc_error *error) {
    if (error) {
        gamc_set_error(error, function, "an argument is NULL that must not be");
    }
    return GAMC_BAD_INPUT;
}

static void show(void *self, uint32_t level, const char *text) {
    const gamc_context *context = self;
    if (context->log) {
        const locale_t own = uselocale(context->callers_locale);
        context->log(context->log_user, level, text);
        uselocale(own);
    }
}

void gamc_open_context_journal(gamc_context *context, gamc_journal *journal) {
    gamc_journal_open(journal);
    journal->show = show;
    journal->context = context;
    journal->muted = context->cluster.rank != 0;
}

static void show_progress(void *self, const gamc_progress *progress) {
    const gamc_context *context = self;
    if (context->progress) {
        const locale_t own = uselocale(context->callers_locale);
        context->progress(context->progress_user, progress);
        uselocale(own);
    }
}

static void report_hang(void *self, pthread_t thread) {
    const gamc_context *context = self;
    if (context->hang) {
        const locale_t own = uselocale(context->callers_locale);
        context->hang(context->hang_user, &thread);
        uselocale(own);
    }
}

gamc_observer gamc_observer_of(gamc_context *context) {
    return (gamc_observer){.context = context,
                           .progress = show_progress,
                           .interrupt = &context->interrupted,
                           .report_hang = report_hang};
}

void gamc_on_log(gamc_context *context, gamc_log_handler *handler, void *user) {
    if (context) {
        context->log = handler;
        context->log_user = user;
    }
}

void gamc_on_progress(gamc_context *context, gamc_progress_handler *handler, void *user) {
    if (context) {
        context->progress = handler;
        context->progress_user = user;
    }
}

void gamc_on_hang(gamc_context *context, gamc_hang_handler *handler, void *user) {
    if (context) {
        context->hang = handler;
        context->hang_user = user;
    }
}

void gamc_wrap_threads(gamc_context *context, gamc_thread_wrapper *wrapper, void *user) {
    if (context) {
        context->wrapping = (gamc_thread_wrapping){wrapper, user};
    }
}

void gamc_set_memory_budget(gamc_context *context, uint64_t bytes) {
    if (context) {
        context->memory_budget = bytes;
    }
}

void gamc_interrupt(gamc_context *context) {
    if (context) {
        atomic_store(&context->interrupted, 1);
    }
}

void gamc_clear_interrupt(gamc_context *context) {
    if (context) {
        atomic_store(&context->interrupted, 0);
    }
}

gamc_status gamc_join_ranks(gamc_context *context, gamc_error *error) {
    if (!context) {
        return gamc_refuse_null(__func__, error);
    }
    if (context->cluster.transport) {
        return GAMC_OK;
    }
    gamc_call call;
    gamc_begin_call(&call, context, NULL);
    return gamc_end_call(
        &call, gamc_cluster_join(&context->cluster, &context->interrupted, &call.error), error);
}

bool gamc_reports_failures(const gamc_context *context) {
    return !context || context->cluster.rank == 0 || context->cluster.lost;
}
