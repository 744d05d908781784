add_library(gamc-abi INTERFACE)
add_library(gamc::abi ALIAS gamc-abi)
target_include_directories(gamc-abi INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

add_subdirectory(sdk)

# The host library. Its headers are private: "run/chain.h" is found only from here and in tests.
file(GLOB host_sources CONFIGURE_DEPENDS loader/*.c pipeline/*.c run/*.c)
add_library(gamc-hostlib STATIC ${host_sources})
target_include_directories(gamc-hostlib PUBLIC . PRIVATE ${RANDOM123_INCLUDE_DIR})
target_compile_definitions(gamc-hostlib PUBLIC GAMC_VERSION="${PROJECT_VERSION}")
target_link_libraries(gamc-hostlib PUBLIC gamc::sdk PkgConfig::yaml Threads::Threads ${CMAKE_DL_LIBS})
target_link_libraries(gamc-hostlib PRIVATE PkgConfig::xxhash PkgConfig::jansson)

# Every other folder with a CMakeLists.txt adds to the host library, or is the program.
file(GLOB part_lists CONFIGURE_DEPENDS */CMakeLists.txt)
list(REMOVE_ITEM part_lists "${CMAKE_CURRENT_SOURCE_DIR}/sdk/CMakeLists.txt")
foreach(part_list IN LISTS part_lists)
  cmake_path(GET part_list PARENT_PATH part_folder)
  add_subdirectory("${part_folder}")
endforeach()
