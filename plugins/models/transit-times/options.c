#include "astronomy/parameters/options.h"
#include "transit_times.h"

// clang-format off
#define SHARED_PLANET_FIELDS                                                                       \
    PARAMETER("mass_ratio", "a fixed mass, over the star's"),                                      \
    PARAMETER("e", "a fixed eccentricity"),                                                        \
    ANGLE("omega", "the argument of periastron, fixed, such as 90 deg or 1.57 rad"),               \
    {.name = "circular", .type = GAMC_TYPE_BOOLEAN, .help = "whether e is fixed at 0 at the epoch"}
// clang-format on

static const gamc_option planet_fields[] = {
    {.name = "name",
     .type = GAMC_TYPE_TEXT,
     .help = "the planet's name in the data; entries without one go by rising period"},
    {.name = "transits",
     .type = GAMC_TYPE_BOOLEAN,
     .default_value = "true",
     .help = "with false, a further planet that is not in the data; it needs a period"},
    {.name = "period",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .help = "a rough period in days, within 10%, of a planet that does not transit"},
    OR_PRIOR("period", prior_fields),
    PARAMETER("T0", "a fixed time of transit of the osculating orbit"),
    SHARED_PLANET_FIELDS,
    {0}};

static const gamc_option each_planet_fields[] = {SHARED_PLANET_FIELDS, {0}};

static const gamc_option velocity_fields[] = {
    OBSERVATION_OPTIONS,
    PARAMETER("offset", "a fixed offset C for every instrument, in m/s"),
    PARAMETER("jitter", "a fixed jitter for every instrument, in m/s"),
    {0}};

static const gamc_option predict_fields[] = {
    {.name = "count",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .default_value = "3",
     .minimum = 1.0,
     .maximum = 1000.0,
     .help = "how many transits of each planet to predict"},
    {.name = "after",
     .type = GAMC_TYPE_NUMBER,
     .help = "the time after which to predict; by default each planet's last observed transit"},
    {0}};

const gamc_option transit_model_options[] = {
    TRANSIT_OPTIONS,
    {.name = "planets",
     .type = GAMC_TYPE_RECORD,
     .flags = GAMC_OPTION_LIST,
     .fields = planet_fields,
     .help = "what is known of single planets, and those that do not transit"},
    {.name = "each_planet",
     .type = GAMC_TYPE_RECORD,
     .fields = each_planet_fields,
     .help = "priors for every planet that has none of its own"},
    LIKELIHOOD_OPTIONS,
    PARAMETER("error_scale",
              "a fixed factor on the times' uncertainties; by default 1, or fitted with student-t"),
    PARAMETER("star_mass", "the star's mass in solar masses, for the planets' masses"),
    {.name = "velocities",
     .type = GAMC_TYPE_RECORD,
     .fields = velocity_fields,
     .help = "the star's radial velocities, to fit together with the transits"},
    {.name = "predict",
     .type = GAMC_TYPE_RECORD,
     .fields = predict_fields,
     .help = "later transits to report, such as {count: 5}"},
    {.name = "epoch",
     .type = GAMC_TYPE_NUMBER,
     .help = "the time at which the elements hold; by default the middle of the transits"},
    DYNAMICAL_OPTIONS,
    {0}};
