# What the bundled kernels share, included as "shared/walk/walk.h".
add_library(gamc-kernels STATIC)
add_library(gamc::kernels ALIAS gamc-kernels)
gamc_add_folders(gamc-kernels .)
target_include_directories(gamc-kernels PUBLIC ..)
target_link_libraries(gamc-kernels PUBLIC gamc::support PRIVATE PkgConfig::openblas PkgConfig::sleef)
