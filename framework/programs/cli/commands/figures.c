#include "programs/cli/stored_writer.h"

static gamc_status figures(gamc_invocation *call, gamc_error *error) {
    static const gamc_writer_flag flags[] = {{"--output", "path", false},
                                             {"--formats", "formats", true},
                                             {"--column-width", "column_width", false},
                                             {"--page-width", "page_width", false},
                                             {"--parameters", "parameters", true},
                                             {"--with", "with", true},
                                             {0}};
    return gamc_write_stored(call, "figures", flags, error);
}

const gamc_command gamc_command_figures = {
    .name = "figures",
    .operands = "FILES",
    .summary = "write each figure of stored draws for a paper",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .flags =
        (const gamc_flag[]){{"--output", "FOLDER", "write there, and not into figures"},
                            {"--formats", "svg,pdf,csv", "some of those three"},
                            {"--column-width", "MM", "a figure's width, by default 85"},
                            {"--page-width", "MM", "the width of a wide figure, by default 180"},
                            {"--parameters", "P,K.1", "the parameters of the corner plot"},
                            GAMC_STORED_WRITER_FLAGS,
                            {0}},
    .run = figures,
};
