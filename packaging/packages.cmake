# `cpack` makes a .tar.gz, and on Debian and its kin a .deb.
set(CPACK_GENERATOR TGZ)
if(EXISTS /etc/debian_version)
  list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_PACKAGE_CONTACT "The ehcsolve authors" CACHE STRING "The maintainer of the packages")
set(CPACK_PACKAGE_FILE_NAME ehcsolve-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_DESCRIPTION
    "ehcsolve reads SMT-LIB HORN, Z3's fixedpoint dialect and liquid-fixpoint's
Horn format, and checks every answer. irt2ehc makes such constraints from
programs with implicit refinement types. libehc is the solver as a C library.")
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON) # which also has the package run ldconfig

include(CPack)
