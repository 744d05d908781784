gamc_add_plugin(auto auto.c choice.c trial.c)
