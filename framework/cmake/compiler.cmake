# Compiler settings for everything in this tree.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -fno-math-errno -fopenmp-simd)
# A plugin that never calls LAPACK must not pay for loading it.
add_link_options(LINKER:--as-needed)

if(GAMC_WERROR)
  add_compile_options(-Werror)
endif()
if(GAMC_SANITIZE)
  add_compile_options(-fsanitize=${GAMC_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${GAMC_SANITIZE})
endif()
