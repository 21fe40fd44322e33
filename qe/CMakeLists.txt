find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
if(NOT GMP_INCLUDE_DIR OR NOT GMP_LIBRARY)
  message(FATAL_ERROR "GMP was not found: install libgmp-dev, or run ./build.sh")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(ehc_qe STATIC ${sources})
target_include_directories(ehc_qe PRIVATE ${GMP_INCLUDE_DIR})
target_link_libraries(ehc_qe PUBLIC ehc_smt PRIVATE ${GMP_LIBRARY})

# A library that no code calls is not loaded at start-up.
target_link_options(ehc_qe INTERFACE LINKER:--as-needed)
