# What the planetary models share, included as "astronomy/orbits/kepler.h".
add_library(gamc-astronomy STATIC)
add_library(gamc::astronomy ALIAS gamc-astronomy)
gamc_add_folders(gamc-astronomy .)
target_include_directories(gamc-astronomy PUBLIC ..)
target_link_libraries(gamc-astronomy PUBLIC gamc::support PkgConfig::sleef PRIVATE PkgConfig::openblas)
