gamc_add_plugin(tempering tempering.c evidence.c facts.c handover.c heated.c ladder.c modes.c
  reference.c rung.c steps.c LIBRARIES gamc::kernels)
