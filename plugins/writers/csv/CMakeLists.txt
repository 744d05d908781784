gamc_add_plugin(csv csv.c comments.c LIBRARIES PkgConfig::jansson)
