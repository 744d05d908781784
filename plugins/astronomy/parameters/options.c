#include "options.h"

const char *const angle_units[] = {"rad", "deg", NULL};
const char *const likelihood_names[] = {"normal", "student-t", NULL};

const gamc_option angle_fields[] = {PRIOR_FIELDS,
                                    {.name = "unit",
                                     .type = GAMC_TYPE_CHOICE,
                                     .flags = GAMC_OPTION_REQUIRED,
                                     .choices = angle_units,
                                     .help = "the unit of the prior's numbers"},
                                    {0}};
