gamc_add_plugin(constant constant.c)
