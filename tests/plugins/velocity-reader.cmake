set(model_folder "${PROJECT_SOURCE_DIR}/plugins/models/radial-velocity")
file(GLOB reader_sources CONFIGURE_DEPENDS "${model_folder}/observations*.c")
target_sources(${target} PRIVATE ${reader_sources})
target_include_directories(${target} PRIVATE "${model_folder}")
