pkg_check_modules(libnetcdf QUIET IMPORTED_TARGET netcdf)
set(sources netcdf.c attributes.c observations.c dataset.c)
gamc_try_optional(netcdf GIVES "the writer 'netcdf'" NEEDS "the netCDF library (libnetcdf-dev)"
  FOUND "${libnetcdf_FOUND}" SOURCES ${sources} LIBRARIES PkgConfig::libnetcdf)
if(netcdf)
  gamc_add_plugin(netcdf ${sources} LIBRARIES PkgConfig::libnetcdf)
endif()
