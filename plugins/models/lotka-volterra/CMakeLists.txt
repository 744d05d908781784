gamc_add_plugin(lotka-volterra counts.c density.c equations.c plugin.c simulate.c
  LIBRARIES $<TARGET_NAME_IF_EXISTS:gamc::cvodes>)
