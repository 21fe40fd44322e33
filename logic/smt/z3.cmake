# Finds the Z3 under Z3_ROOT, or else the system's. Defines the target Z3::z3, and Z3_PROGRAM for
# the tests.

# What an earlier run found may belong to another Z3_ROOT.
unset(Z3_INCLUDE_DIR CACHE)
unset(Z3_LIBRARY CACHE)
unset(Z3_PROGRAM CACHE)

if(Z3_ROOT)
  set(z3_places PATHS ${Z3_ROOT} NO_DEFAULT_PATH)
endif()
find_path(Z3_INCLUDE_DIR z3.h ${z3_places} PATH_SUFFIXES include include/z3 z3)
find_library(Z3_LIBRARY z3 ${z3_places} PATH_SUFFIXES lib lib64 bin)
find_program(Z3_PROGRAM z3 HINTS ${Z3_ROOT} PATH_SUFFIXES bin)

if(NOT Z3_INCLUDE_DIR OR NOT Z3_LIBRARY)
  if(Z3_ROOT)
    message(FATAL_ERROR "${Z3_ROOT} does not hold include/z3.h and lib/libz3.so")
  endif()
  message(FATAL_ERROR "Z3 was not found: install libz3-dev, set Z3_ROOT, or run ./build.sh")
endif()

# Not every distribution of Z3 has this header.
if(EXISTS ${Z3_INCLUDE_DIR}/z3_version.h)
  file(STRINGS ${Z3_INCLUDE_DIR}/z3_version.h z3_version REGEX "define +Z3_FULL_VERSION")
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" z3_version "${z3_version}")
  if(z3_version AND z3_version VERSION_LESS 4.8.12)
    message(FATAL_ERROR "Z3 4.8.12 or later is needed, but ${Z3_LIBRARY} is ${z3_version}")
  endif()
endif()
message(STATUS "Using Z3: ${Z3_LIBRARY}")

# CMake puts the folder of an imported library on the run path of whatever links it.
add_library(Z3::z3 UNKNOWN IMPORTED)
set_target_properties(Z3::z3 PROPERTIES IMPORTED_LOCATION ${Z3_LIBRARY}
                                        INTERFACE_INCLUDE_DIRECTORIES ${Z3_INCLUDE_DIR})
