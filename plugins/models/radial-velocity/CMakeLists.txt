gamc_add_plugin(radial-velocity LIBRARIES gamc::astronomy)
gamc_add_folders(radial-velocity .)
