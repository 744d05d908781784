target_sources(gamc-hostlib PRIVATE comparison.c figures.c names.c table.c)
target_link_libraries(gamc-hostlib PRIVATE PkgConfig::jansson)
