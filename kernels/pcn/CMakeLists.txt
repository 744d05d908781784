gamc_add_plugin(pcn pcn.c archive.c monitor.c moves.c warmup.c LIBRARIES gamc::kernels)
