gamc_add_plugin(auto auto.c choice.c facts.c handover.c steps.c LIBRARIES gamc::kernels)
