/* The order of the members is that of the sampled coordinates, which checkpoints depend on. */
#include "blocks.h"

trend_block add_trend_block(parameter_list *list) {
    trend_block block;
    block.slope = add_parameter(list, BLOCK_TREND, 0, "slope");
    block.curvature = add_parameter(list, BLOCK_TREND, 0, "curvature");
    return block;
}

dof_block add_dof_block(parameter_list *list) {
    return (dof_block){add_parameter(list, BLOCK_DOF, 0, "dof")};
}

instrument_block add_instrument_block(parameter_list *list, size_t instrument) {
    instrument_block block;
    block.offset = add_parameter(list, BLOCK_INSTRUMENT, instrument, "C");
    block.jitter = add_parameter(list, BLOCK_INSTRUMENT, instrument, "jitter");
    return block;
}

planet_block add_planet_block(parameter_list *list, size_t j) {
    planet_block block = {.first = list->count};
    block.period = add_parameter(list, BLOCK_PLANET, j, "P");
    block.amplitude = add_parameter(list, BLOCK_PLANET, j, "K");
    block.e = add_parameter(list, BLOCK_PLANET, j, "e");
    block.omega = add_parameter(list, BLOCK_PLANET, j, "omega");
    block.phase = add_parameter(list, BLOCK_PLANET, j, "phase");
    return block;
}
