gamc_add_plugin(logistic logistic.c design.c response.c simulate.c)
