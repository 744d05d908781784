gamc_add_plugin(mmala mmala.c)
