gamc_add_plugin(tempering tempering.c bridge.c evidence.c ladder.c modes.c moments.c reference.c rung.c)
