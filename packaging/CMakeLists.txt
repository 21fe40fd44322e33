# What `cmake --install` and `cpack` deliver. An installed tree names no absolute path, so it can be
# moved. See docs/install.md.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(here ${CMAKE_CURRENT_BINARY_DIR})

# Sets `result` to the way from one installed folder to another.
function(relative_place result from to)
  get_filename_component(from "${from}" ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
  get_filename_component(to "${to}" ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH way ${from} ${to})
  set(${result} ${way} PARENT_SCOPE)
endfunction()

install(TARGETS ehcsolve irt2ehc)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

include(links.cmake)
include(library.cmake)
include(bundled-z3.cmake)
include(man/pages.cmake)
include(packages.cmake)
