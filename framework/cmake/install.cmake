# `cmake --install`, the CMake package and the pkg-config file. The build folder has the same layout
# and is a package too. The folders' names are fixed, because the program finds its plugins, its
# validator and its templates relative to itself.

include(CMakePackageConfigHelpers)

get_property(bundled_plugins GLOBAL PROPERTY GAMC_PLUGINS)
install(TARGETS gamc-host RUNTIME DESTINATION bin)
install(TARGETS gamc-validate RUNTIME DESTINATION libexec)
install(TARGETS ${bundled_plugins} LIBRARY DESTINATION lib/gamc)
install(DIRECTORY framework/include/gamc DESTINATION include)
install(DIRECTORY framework/sdk/include/gamc/sdk DESTINATION include/gamc)
install(DIRECTORY "${PROJECT_BINARY_DIR}/share/" DESTINATION share)
install(DIRECTORY pipelines DESTINATION share/gamc FILES_MATCHING PATTERN *.yaml PATTERN *.csv)
install(FILES README.md DESTINATION share/doc/gamc)
install(DIRECTORY docs DESTINATION share/doc/gamc)

foreach(library IN ITEMS abi sdk cvodes library)
  if(TARGET gamc-${library})
    set_target_properties(gamc-${library} PROPERTIES
      EXPORT_NAME ${library} ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
    install(TARGETS gamc-${library} EXPORT gamc
      ARCHIVE DESTINATION lib LIBRARY DESTINATION lib INCLUDES DESTINATION include)
  endif()
endforeach()

# A plugin that does not call CVODES takes nothing from it, as the flags link only what is needed.
get_target_property(library_flags gamc-sdk GAMC_LINK_FLAGS)
list(PREPEND library_flags -lgamc-sdk)
set(cvodes_definition "")
if(TARGET gamc-cvodes)
  get_target_property(cvodes_flags gamc-cvodes GAMC_LINK_FLAGS)
  list(PREPEND library_flags -lgamc-cvodes ${cvodes_flags})
  set(cvodes_definition -DGAMC_HAS_CVODES)
endif()
list(JOIN library_flags " " library_flags)
set(sanitizer_flag "")
if(GAMC_SANITIZE)
  set(sanitizer_flag -fsanitize=${GAMC_SANITIZE})
  target_link_options(gamc-sdk INTERFACE ${sanitizer_flag})
  target_link_options(gamc-library INTERFACE ${sanitizer_flag})
endif()

set(package "${PROJECT_BINARY_DIR}/lib/cmake/gamc")
configure_file(framework/cmake/gamc-config.cmake.in "${package}/gamc-config.cmake" @ONLY)
configure_file(framework/cmake/gamc-plugin.cmake "${package}" COPYONLY)
write_basic_package_version_file("${package}/gamc-config-version.cmake" COMPATIBILITY SameMajorVersion)
export(EXPORT gamc NAMESPACE gamc:: FILE "${package}/gamc-targets.cmake")
install(EXPORT gamc NAMESPACE gamc:: FILE gamc-targets.cmake DESTINATION lib/cmake/gamc)
install(DIRECTORY "${package}" DESTINATION lib/cmake PATTERN gamc-targets* EXCLUDE)

# gamc.pc is for plugins, and libgamc.pc for programs.
foreach(name IN ITEMS gamc libgamc)
  set(include_flags "-I${PROJECT_SOURCE_DIR}/framework/include -I${PROJECT_SOURCE_DIR}/framework/sdk/include")
  configure_file(framework/cmake/${name}.pc.in lib/pkgconfig/${name}.pc @ONLY)
  set(include_flags "-I\${prefix}/include")
  configure_file(framework/cmake/${name}.pc.in installed/${name}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/installed/${name}.pc" DESTINATION lib/pkgconfig)
endforeach()
