cmake_minimum_required(VERSION 3.13)
project(host C)

find_program(BOBCAT bobcat)

# Makes the library NAME from a program, and lets whatever links it include NAME.h.
function(add_bobcat_library name source)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}_sources")
  file(MAKE_DIRECTORY "${folder}")
  add_custom_command(
    OUTPUT "${folder}/${name}.c"
    BYPRODUCTS "${folder}/${name}.h"
    COMMAND "${BOBCAT}" transpile --library "${CMAKE_CURRENT_SOURCE_DIR}/${source}"
            --source-name "${source}" -o "${folder}/${name}.c"
    DEPENDS "${source}"
    VERBATIM)
  add_library(${name} "${folder}/${name}.c")
  target_include_directories(${name} PUBLIC "${folder}")
endfunction()

add_bobcat_library(modular modular.bob)
add_bobcat_library(tally tally.tig)

add_executable(host host.c)
target_link_libraries(host modular tally)
