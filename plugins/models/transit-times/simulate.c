/* The transits of given planets, with noise. */
#include "transit_times.h"

static const gamc_option planet_fields[] = {
    {.name = "mass_ratio",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_REQUIRED | GAMC_OPTION_AT_LEAST | GAMC_OPTION_BELOW,
     .maximum = 1.0,
     .help = "the mass, over the star's"},
    {.name = "period",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_REQUIRED | GAMC_OPTION_ABOVE,
     .help = "the osculating period, in days"},
    {.name = "T0",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_REQUIRED,
     .help = "a time of transit of the osculating orbit, which is that of epoch 0"},
    {.name = "ecosw", .type = GAMC_TYPE_NUMBER, .default_value = "0", .help = "e cos(omega)"},
    {.name = "esinw", .type = GAMC_TYPE_NUMBER, .default_value = "0", .help = "e sin(omega)"},
    {.name = "transits",
     .type = GAMC_TYPE_BOOLEAN,
     .default_value = "true",
     .help = "whether its transits are written"},
    {.name = "uncertainty",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .help = "the uncertainty of this planet's times of transit, in days"},
    {0}};

static const gamc_option simulate_options[] = {
    {.name = "planets",
     .type = GAMC_TYPE_RECORD,
     .flags = GAMC_OPTION_LIST | GAMC_OPTION_REQUIRED,
     .fields = planet_fields,
     .help = "the true orbits, at the model's epoch or else in the middle of the span"},
    {.name = "start", .type = GAMC_TYPE_NUMBER, .default_value = "0", .help = "the earliest time"},
    {.name = "span",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "1460",
     .help = "the days that the times cover"},
    {.name = "uncertainty",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "0.001",
     .help = "the uncertainty of each time of transit, in days"},
    {.name = "dof",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_AT_LEAST,
     .minimum = 0.5,
     .help = "the degrees of freedom of Student-t noise; by default the noise is normal"},
    {0}};

typedef struct transit_simulator {
    gamc_arena arena;
    const gamc_value *options, *planets;
    double epoch;
    jacobi_orbit orbits[MOST_BODIES];
    size_t count;
    nbody_request *requests;
} transit_simulator;

static gamc_status read_orbits(transit_simulator *self, gamc_error *error) {
    if (!self->planets || self->planets->count == 0 || self->planets->count > MOST_BODIES) {
        return GAMC_REFUSE(error, self->planets ? self->planets->where : "",
                           "list from 1 to %d planets", MOST_BODIES);
    }
    for (size_t j = 0; j < self->planets->count; j++) {
        const gamc_value *entry = &self->planets->items[j];
        jacobi_orbit *own = &self->orbits[j];
        *own = (jacobi_orbit){gamc_number(entry, "mass_ratio"), gamc_number(entry, "period"),
                              gamc_number(entry, "T0") - self->epoch, gamc_number(entry, "ecosw"),
                              gamc_number(entry, "esinw")};
        if (hypot(own->ecosw, own->esinw) >= 1.0) {
            return GAMC_REFUSE(error, entry->where, "ecosw and esinw must give an e below 1");
        }
    }
    return GAMC_OK;
}

/* Those that the osculating orbits would have within the span. */
static gamc_status list_transits(transit_simulator *self, gamc_error *error) {
    const double most_transits = 1e5;
    const double start = gamc_number(self->options, "start") - self->epoch;
    const double span = gamc_number(self->options, "span");
    for (uint32_t j = 0; j < self->planets->count; j++) {
        const jacobi_orbit *own = &self->orbits[j];
        const double first = ceil((start - own->transit) / own->period);
        const double count = floor((start + span - own->transit) / own->period) - first + 1.0;
        if (!(count <= most_transits)) {
            return GAMC_REFUSE(error, self->planets->items[j].where,
                               "this planet would have over %.0f transits; shorten the span",
                               most_transits);
        }
        for (size_t k = 0; (double)k < count && gamc_integer(&self->planets->items[j], "transits");
             k++) {
            self->requests =
                gamc_grow(&self->arena, self->requests, self->count, sizeof *self->requests);
            GAMC_TRY(gamc_arena_check(&self->arena, error));
            const double number = first + (double)k;
            self->requests[self->count++] =
                (nbody_request){own->transit + number * own->period, number, j};
        }
    }
    if (self->count == 0) {
        return GAMC_REFUSE(error, self->planets->where, "no planet transits within the span");
    }
    return GAMC_OK;
}

static void write_transits(const transit_simulator *self, const gamc_random *random,
                           const gamc_table_sink *table) {
    static const char *const names[] = {"planet", "epoch", "time", "uncertainty (d)"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        table->text(table->context, names[i]);
    }
    table->end_row(table->context);
    /* The noise's two parameters: no jitter, and the degrees of freedom. */
    const double values[] = {0.0, gamc_number(self->options, "dof")};
    const noise_model noise = {gamc_find(self->options, "dof") ? &student_noise : &normal_noise,
                               .jitters = (const size_t[]){0}, .tails = {1}};
    for (const nbody_request *own = self->requests; own < self->requests + self->count; own++) {
        const gamc_value *entry = &self->planets->items[own->planet];
        const double sigma =
            gamc_number(gamc_find(entry, "uncertainty") ? entry : self->options, "uncertainty");
        double residual = 0.0;
        noise.family->draw(&noise, values, &(error_bars){1, &sigma, (const uint32_t[]){0}}, random,
                           &residual);
        table->number(table->context, own->planet + 1.0);
        table->number(table->context, own->number + 0.0); /* which is no -0 */
        table->number(table->context, self->epoch + own->time + residual);
        table->number(table->context, sigma);
        table->end_row(table->context);
    }
}

static gamc_status find_times(transit_simulator *self, const gamc_value *of_model,
                              gamc_error *error) {
    GAMC_TRY(read_orbits(self, error));
    GAMC_TRY(list_transits(self, error));
    const size_t planets = self->planets->count;
    const double span = gamc_number(self->options, "span");
    const double furthest = fabs(gamc_number(self->options, "start") - self->epoch) + span;
    const double step = gamc_find(of_model, "nbody_step")
                            ? gamc_number(of_model, "nbody_step")
                            : fine_step(planets, self->orbits, furthest);
    const gamc_status status =
        find_transits(&self->arena, gamc_vector_level(), planets, self->orbits, step, self->count,
                      self->requests, error);
    return status == GAMC_REJECTED ? refuse_unstable(self->planets->where, error) : status;
}

static gamc_status simulate(const gamc_host *host, const gamc_value *of_model,
                            const gamc_value *options, const gamc_random *random,
                            const gamc_table_sink *table, gamc_error *error) {
    (void)host;
    const gamc_value *epoch = gamc_find(of_model, "epoch");
    transit_simulator self = {.options = options,
                              .planets = gamc_find(options, "planets"),
                              .epoch = epoch ? epoch->number
                                             : gamc_number(options, "start") +
                                                   0.5 * gamc_number(options, "span")};
    const gamc_status status = find_times(&self, of_model, error);
    if (status == GAMC_OK) {
        write_transits(&self, random, table);
    }
    gamc_arena_free(&self.arena);
    return status;
}

const gamc_model_simulate transit_simulation = {simulate_options, simulate};
