/* Any Stan model: a program that is compiled here, or a library that BridgeStan compiled.
 *
 * Every call keeps the Jacobian and the constants. Dropping constants would make Stan build its
 * autodiff tape for a density alone. */
#include "compile.h"
#include "library.h"

#include <gamc/ext/coordinates.h>
#include <gamc/ext/derivatives.h>
#include <gamc/ext/model_archive.h>
#include <gamc/model.h>
#include <gamc/sdk/text.h>

#include <limits.h>
#include <math.h>
#include <pthread.h>

enum { REPORT_PARAMETERS, REPORT_TRANSFORMED, REPORT_GENERATED };
enum { DATA_BYTE_LIMIT = 1 << 30 };

typedef struct stan_model {
    gamc_arena arena;
    const gamc_host *host;
    stan_source source; /* all zero for a BridgeStan library */
    stan_library library;
    bs_model *model;
    gamc_model_shape shape;
    bool threaded;
    bool exact_hessian;
    bool transformed;
    bool generated;
} stan_model;

/* Stan may throw at every other point, each time with other numbers, so a chain tells of one. */
typedef struct workspace {
    gamc_arena arena;
    double *unused_gradient;
    bool has_logged[GAMC_LOG_WARNING + 1];
} workspace;

/* Without STAN_THREADS, Stan has one autodiff stack for the process, so its lock is global too. */
static pthread_mutex_t stack_lock = PTHREAD_MUTEX_INITIALIZER;

static void lock_stack(const stan_model *self) {
    if (!self->threaded) {
        pthread_mutex_lock(&stack_lock);
    }
}

static void unlock_stack(const stan_model *self) {
    if (!self->threaded) {
        pthread_mutex_unlock(&stack_lock);
    }
}

/* With STAN_THREADS, each thread needs an autodiff stack of its own. Stan's ODE solvers use it for
 * a plain density and for generated quantities too, but BridgeStan before 2.7 makes it only in a
 * call for derivatives. So a thread's first call is one for a gradient, which may well throw. */
static void prepare_thread(const stan_model *self, workspace *work, const double *x) {
    /* A library is never unloaded, so one of its functions identifies it. */
    static _Thread_local const char *(*prepared_for)(const bs_model *model);
    if (self->threaded && prepared_for != self->library.name) {
        double value = 0.0;
        self->library.gradient(self->model, false, true, x, &value, work->unused_gradient, NULL);
        prepared_for = self->library.name;
    }
}

static int without_line_end(const char *message) {
    size_t length = strlen(message);
    while (length > 0 && message[length - 1] == '\n') {
        length--;
    }
    return (int)length;
}

static void log_once(const stan_model *self, workspace *work, uint32_t level, const char *what,
                     char *message) {
    if (message && !work->has_logged[level]) {
        gamc_log(self->host, level, "%s: %.*s", what, without_line_end(message), message);
        work->has_logged[level] = true;
    }
    self->library.free_message(message);
}

static gamc_status construct(stan_model *self, const gamc_value *options, gamc_error *error) {
    const gamc_value *data = gamc_find(options, "data");
    gamc_arena scratch = {0};
    gamc_text_file file = {0};
    gamc_status status =
        data ? gamc_read_text(&scratch, data->text, DATA_BYTE_LIMIT, &file, error) : GAMC_OK;
    const char *where = data ? gamc_print_text(&self->arena, "%s:1", data->text) : NULL;
    if (status == GAMC_OK && data && file.text[strspn(file.text, " \t\n")] != '{') {
        status = GAMC_REFUSE(error, where,
                             "Stan's data are one JSON object, such as "
                             "{\"N\": 2, \"y\": [1.5, 3]}");
    }
    if (status == GAMC_OK) {
        char *message = NULL;
        lock_stack(self);
        self->model =
            self->library.construct(file.text, (unsigned)gamc_integer(options, "seed"), &message);
        unlock_stack(self);
        if (!self->model) {
            const char *reason = message ? message : "no reason given";
            status = GAMC_REFUSE(error, where, "Stan refuses %s: %.*s",
                                 data ? "these data" : "to run without `data:`",
                                 without_line_end(reason), reason);
            self->library.free_message(message);
        }
    }
    gamc_arena_free(&scratch);
    return status;
}

static gamc_status name_quantities(stan_model *self, gamc_error *error) {
    const int count = self->library.count(self->model, self->transformed, self->generated);
    gamc_quantity *quantities = gamc_allocate(&self->arena, (size_t)count, sizeof *quantities);
    char *names = (char *)gamc_copy_text(
        &self->arena, self->library.names(self->model, self->transformed, self->generated));
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    for (int k = 0; k < count; k++) {
        quantities[k].name = strsep(&names, ",");
        if (!quantities[k].name) {
            return GAMC_FAIL(error, "the Stan library names %d of its %d values", k, count);
        }
    }
    self->shape.quantity_count = (uint32_t)count;
    self->shape.quantities = quantities;
    return GAMC_OK;
}

static gamc_status open_library(stan_model *self, const gamc_value *options, gamc_error *error) {
    const gamc_value *program = gamc_find(options, "program");
    const gamc_value *library = gamc_find(options, "library");
    if (!program == !library) {
        return GAMC_REFUSE(error, options->where,
                           "the model 'stan' takes either 'program', a .stan file, or 'library', "
                           "which BridgeStan compiled");
    }
    const gamc_value *given = program ? program : library;
    const char *path = given->text;
    if (program) {
        GAMC_TRY(
            compile_stan_program(&self->arena, self->host, program, &self->source, &path, error));
        gamc_log(self->host, GAMC_LOG_NOTE, "%s is compiled as %s", program->text, path);
    }
    return open_stan_library(&self->arena, path, given->where, &self->library, error);
}

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    stan_model *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->host = host;
    const stan_library *library = &self->library;
    GAMC_TRY(open_library(self, options, error));
    GAMC_TRY(construct(self, options, error));
    if (library->dimension(self->model) < 1) {
        return GAMC_REFUSE(error, NULL, "the Stan model %s has no parameters to sample",
                           self->source.name ? self->source.name : library->name(self->model));
    }
    self->shape.dimension = (uint32_t)library->dimension(self->model);
    self->threaded = strstr(library->info(self->model), "STAN_THREADS=true") != NULL;
    self->exact_hessian = library->hessian &&
                          strstr(library->info(self->model), "BRIDGESTAN_AD_HESSIAN=true") != NULL;
    if (!self->threaded) {
        gamc_log(host, GAMC_LOG_NOTE,
                 "The Stan model %s was compiled without STAN_THREADS=true, so chains take turns.",
                 library->name(self->model));
    }
    const int64_t report = gamc_integer(options, "report");
    self->transformed = report >= REPORT_TRANSFORMED;
    self->generated = report == REPORT_GENERATED && library->count(self->model, true, true) >
                                                        library->count(self->model, true, false);
    self->shape.flags = self->generated ? GAMC_MODEL_RANDOM_REPORT : 0;
    GAMC_TRY(name_quantities(self, error));
    *shape = self->shape;
    return GAMC_OK;
}

static void destroy(void *instance) {
    stan_model *self = instance;
    if (self->model) {
        self->library.destruct(self->model);
    }
    gamc_delete(self);
}

static gamc_status create_workspace(const void *instance, void **work, gamc_error *error) {
    const stan_model *self = instance;
    workspace *made = *work = gamc_new(sizeof *made);
    if (!made) {
        return gamc_out_of_memory(error);
    }
    made->unused_gradient = gamc_doubles(&made->arena, self->shape.dimension);
    return gamc_arena_check(&made->arena, error);
}

/* BridgeStan does not say whether an exception was a rejection or a fault in the program. Both
 * count as the first, and the message is passed on. */
static gamc_status with_metric(const void *instance, void *work, const double *x, double *value,
                               double *gradient, double *metric, gamc_error *error) {
    (void)error;
    const stan_model *self = instance;
    const stan_library *library = &self->library;
    char *message = NULL;
    if (!gradient) {
        prepare_thread(self, work, x);
    }
    lock_stack(self);
    int threw = 0;
    if (metric) {
        threw = library->hessian(self->model, false, true, x, value, gradient, metric, &message);
    } else if (gradient) {
        threw = library->gradient(self->model, false, true, x, value, gradient, &message);
    } else {
        threw = library->log_density(self->model, false, true, x, value, &message);
    }
    unlock_stack(self);
    if (threw) {
        log_once(self, work, GAMC_LOG_NOTE, "Stan rejected a point (only a chain's first is shown)",
                 message);
        return GAMC_REJECTED;
    }
    /* The Hessian is of log p, and is symmetric only up to rounding. */
    const size_t n = metric ? self->shape.dimension : 0;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j <= i; j++) {
            metric[i * n + j] = metric[j * n + i] = -0.5 * (metric[i * n + j] + metric[j * n + i]);
        }
    }
    return GAMC_OK;
}

static gamc_status with_gradient(const void *instance, void *work, const double *x, double *value,
                                 double *gradient, gamc_error *error) {
    return with_metric(instance, work, x, value, gradient, NULL, error);
}

static gamc_status log_density(const void *instance, void *work, const double *x, double *value,
                               gamc_error *error) {
    return with_metric(instance, work, x, value, NULL, NULL, error);
}

/* Stan's generator cannot be saved, so each draw seeds a new one from the host's stream. */
static bool generate(const stan_model *self, const double *x, const gamc_random *random,
                     double *values, char **message) {
    bs_rng *rng = self->library.construct_rng((unsigned)(gamc_uniform(random) * UINT_MAX), message);
    if (!rng) {
        return false;
    }
    const int threw = self->library.constrain(self->model, true, true, x, values, rng, message);
    self->library.destruct_rng(rng);
    return !threw;
}

static gamc_status report(const void *instance, void *work, const double *x,
                          const gamc_random *random, double *values, gamc_error *error) {
    const stan_model *self = instance;
    char *message = NULL;
    gamc_status status = GAMC_OK;
    prepare_thread(self, work, x);
    lock_stack(self);
    if (!self->generated || !generate(self, x, random, values, &message)) {
        log_once(self, work, GAMC_LOG_WARNING, "Some draws have NaN for generated quantities",
                 message);
        for (uint32_t k = 0; k < self->shape.quantity_count; k++) {
            values[k] = NAN;
        }
        message = NULL;
        if (self->library.constrain(self->model, self->transformed, false, x, values, NULL,
                                    &message)) {
            status = GAMC_FAIL(error, "Stan cannot report a draw: %s", message ? message : "");
            self->library.free_message(message);
        }
    }
    unlock_stack(self);
    return status;
}

/* The parameters come first among the reported values. */
static gamc_status find_coordinates(const void *instance, void *work, const double *values,
                                    double *x, gamc_error *error) {
    const stan_model *self = instance;
    prepare_thread(self, work, x);
    const size_t count = (size_t)self->library.count(self->model, false, false);
    gamc_arena arena = {0};
    double *parameters = gamc_doubles(&arena, count);
    GAMC_TRY(gamc_arena_check(&arena, error));
    lock_stack(self);
    bool found = self->library.constrain(self->model, false, false, x, parameters, NULL, NULL) == 0;
    for (size_t k = 0; k < count; k++) {
        parameters[k] = isnan(values[k]) ? parameters[k] : values[k];
    }
    found = found && self->library.unconstrain(self->model, parameters, x, NULL) == 0;
    unlock_stack(self);
    gamc_arena_free(&arena);
    return found ? GAMC_OK : GAMC_REJECTED;
}

/* The host knows the program's own file, and not those that it includes. */
static gamc_status archive_digest(void *instance, const gamc_archive *archive, gamc_error *error) {
    const stan_model *self = instance;
    uint64_t saved[sizeof self->source.digest / sizeof(uint64_t)];
    memcpy(saved, self->source.digest, sizeof saved);
    archive->integers(archive->context, "source_digest", sizeof saved / sizeof *saved, saved);
    if (memcmp(saved, self->source.digest, sizeof saved) != 0) {
        return GAMC_REFUSE(error, NULL,
                           "a file that %s includes has changed since the checkpoint. Restore it, "
                           "or start again with --force.",
                           self->source.name);
    }
    return GAMC_OK;
}

static const void *extension(const void *instance, const char *name) {
    static const gamc_model_gradient gradient = {with_gradient};
    static const gamc_model_metric metric = {GAMC_METRIC_NEGATIVE_HESSIAN, with_metric};
    static const gamc_model_coordinates coordinates = {GAMC_COORDINATES_FIXED, find_coordinates};
    static const gamc_model_archive archive = {.archive = archive_digest};
    const stan_model *self = instance;
    if (self && self->source.text && strcmp(name, GAMC_MODEL_ARCHIVE) == 0) {
        return &archive;
    }
    if (self && self->library.unconstrain && strcmp(name, GAMC_MODEL_COORDINATES) == 0) {
        return &coordinates;
    }
    /* Other Hessians are differences. The host takes those itself, counts them, and says so. */
    if (self && self->exact_hessian && strcmp(name, GAMC_MODEL_METRIC) == 0) {
        return &metric;
    }
    return strcmp(name, GAMC_MODEL_GRADIENT) == 0 ? &gradient : NULL;
}

static const char *const blocks[] = {"parameters", "transformed", "generated", NULL};

static const gamc_option options[] = {
    {"program", GAMC_TYPE_INPUT_PATH, .help = "the .stan file, which CmdStan compiles once"},
    {"library", GAMC_TYPE_INPUT_PATH,
     .help = "in place of `program`, the NAME_model.so that BridgeStan compiled"},
    {"data", GAMC_TYPE_INPUT_PATH, .help = "the program's data, as JSON in Stan's layout"},
    {"report", GAMC_TYPE_CHOICE, 0, "generated", .choices = blocks,
     .help = "what to report: the parameters, also the transformed ones, or also the generated "
             "quantities"},
    {"seed", GAMC_TYPE_INTEGER, GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST, "1", 0.0, UINT_MAX,
     .help = "the seed of the random numbers in the transformed data"},
    {0}};

static const gamc_model_api api = {.create = create,
                                   .destroy = destroy,
                                   .create_workspace = create_workspace,
                                   .destroy_workspace = gamc_delete,
                                   .log_density = log_density,
                                   .report = report,
                                   .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "stan",
               .summary = "Any Stan model, from its program or from a BridgeStan library",
               .options = options,
               .api = &api};
