gamc_add_plugin(tempering tempering.c evidence.c ladder.c modes.c reference.c rung.c
  LIBRARIES gamc::kernels)
