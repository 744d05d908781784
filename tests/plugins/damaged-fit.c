/* A kernel for the default sampler's fitted seat, which hands `pcn` a damaged copy of the search's
 * fit. It is a negative control: the verdict must catch what the damage does to the draws. */
#include <gamc/ext/mixture.h>
#include <gamc/sdk/child.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

enum { NONE, REMOVE_MODE, THIN_TAILS };

typedef struct damaged_fit {
    gamc_arena arena;
    size_t n;
    int64_t damage;
    double width;
    gamc_child child;
    const gamc_kernel_mixture *inner;
} damaged_fit;

static void destroy(void *instance) {
    damaged_fit *self = instance;
    gamc_child_destroy(&self->child);
    gamc_delete(self);
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    damaged_fit *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->n = setup->target->dimension;
    self->damage = gamc_integer(options, "damage");
    self->width = gamc_number(options, "width");
    GAMC_TRY(gamc_child_create(&self->child, &self->arena, host, gamc_find(options, "kernel"),
                               setup, error));
    self->inner = gamc_child_extension(&self->child, GAMC_KERNEL_MIXTURE);
    shape->warmup = self->child.shape.warmup;
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    damaged_fit *self = instance;
    GAMC_TRY(gamc_child_step(&self->child, state, error));
    state->warmed_up = self->child.warmed_up;
    return GAMC_OK;
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    return gamc_child_end_warmup(&((damaged_fit *)instance)->child, error);
}

static uint32_t components_per_mode(const void *instance) {
    const damaged_fit *self = instance;
    return self->inner->components_per_mode(self->child.kernel);
}

/* A mode goes with every component on the negative side. Tails go with every heavy-tailed guard,
 * and each component is narrowed besides. */
static gamc_status take_mixture(void *instance, const gamc_mixture *given, gamc_error *error) {
    const double normal_degrees = 200.0;
    damaged_fit *self = instance;
    gamc_mixture_component kept[GAMC_MAX_MIXTURE_COMPONENTS];
    gamc_mixture damaged = *given;
    damaged.components = kept;
    damaged.count = 0;
    double total = 0.0;
    for (uint32_t k = 0; k < given->count; k++) {
        gamc_mixture_component part = given->components[k];
        double *factor = gamc_doubles(&self->arena, self->n * self->n);
        GAMC_TRY(gamc_arena_check(&self->arena, error));
        gamc_copy(self->n * self->n, part.factor, factor);
        part.factor = factor;
        if (self->damage == THIN_TAILS) {
            gamc_scale(self->n * self->n, self->width, factor);
            part.dof = normal_degrees;
        }
        if (self->damage != REMOVE_MODE || part.centre[0] > 0.0) {
            kept[damaged.count++] = part;
            total += part.weight;
        }
    }
    for (uint32_t k = 0; k < damaged.count; k++) {
        kept[k].weight /= total;
    }
    return self->inner->take_mixture(self->child.kernel, &damaged, error);
}

static void last_step(const void *instance, gamc_mixture_step *taken) {
    const damaged_fit *self = instance;
    self->inner->last_step(self->child.kernel, taken);
}

static void give_facts(const void *instance, const gamc_fact_sink *sink) {
    gamc_child_facts(&((const damaged_fit *)instance)->child, "kernel", sink);
}

static const void *extension(const void *instance, const char *name) {
    (void)instance;
    static const gamc_kernel_mixture mixture = {components_per_mode, take_mixture, last_step};
    static const gamc_kernel_facts facts = {give_facts};
    static const gamc_offer offers[] = {
        {GAMC_KERNEL_MIXTURE, &mixture}, {GAMC_KERNEL_FACTS, &facts}, {0}};
    return gamc_find_offer(offers, name);
}

static const char *const damages[] = {"none", "remove-mode", "thin-tails", NULL};

static const gamc_option options[] = {
    {.name = "damage",
     .type = GAMC_TYPE_CHOICE,
     .default_value = "none",
     .choices = damages,
     .help = "what is done to the fit"},
    {.name = "width",
     .type = GAMC_TYPE_NUMBER,
     .default_value = "0.6",
     .help = "of a thinned component, over its own"},
    {.name = "kernel", .type = GAMC_TYPE_KERNEL, .default_value = "pcn", .help = "takes the fit"},
    {0}};

static const gamc_kernel_api api = {.create = create,
                                    .destroy = destroy,
                                    .step = step,
                                    .end_warmup = end_warmup,
                                    .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_KERNEL,
               .name = "damaged-fit",
               .summary = "pcn, on a damaged copy of the fit that it is given",
               .options = options,
               .api = &api};
