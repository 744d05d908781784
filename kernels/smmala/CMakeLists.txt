gamc_add_plugin(smmala smmala.c)
