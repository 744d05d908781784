target_link_libraries(${target} PRIVATE PkgConfig::openblas Threads::Threads ${CMAKE_DL_LIBS})
