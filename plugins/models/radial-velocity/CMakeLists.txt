# A source named *_lanes.c is compiled once for each instruction set.
file(GLOB sources CONFIGURE_DEPENDS *.c)
file(GLOB vector_sources CONFIGURE_DEPENDS *_lanes.c)
list(REMOVE_ITEM sources ${vector_sources})

gamc_add_plugin(radial-velocity ${sources} LIBRARIES PkgConfig::sleef)
gamc_add_vector_sources(radial-velocity ${vector_sources})
