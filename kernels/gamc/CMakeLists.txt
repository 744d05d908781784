gamc_add_plugin(gamc gamc.c columns.c cost.c handover.c LIBRARIES gamc::kernels)
