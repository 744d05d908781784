gamc_add_plugin(pcn pcn.c moves.c warmup.c LIBRARIES gamc::kernels)
