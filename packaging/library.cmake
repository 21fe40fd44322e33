# libehc as a shared library, with its header and the files by which other builds find it.
set(header ${PROJECT_SOURCE_DIR}/solver/api/include/ehc.h)

# Only the header's functions are exported: names such as `text_add` would clash with a client's.
file(READ ${header} declarations)
string(REGEX MATCHALL "ehc_[a-z0-9_]+\\(" exports "${declarations}")
list(TRANSFORM exports REPLACE "\\(" "")
list(REMOVE_DUPLICATES exports)
file(GENERATE OUTPUT ${here}/exports.map CONTENT "{ global: ${exports}; local: *; };\n")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})

add_library(ehc_shared SHARED $<TARGET_OBJECTS:ehc>)
target_link_libraries(ehc_shared PRIVATE ehc)
target_link_options(ehc_shared PRIVATE LINKER:--version-script=${here}/exports.map)

# Before 1.0, any minor release may change the interface.
set_target_properties(ehc_shared PROPERTIES
    OUTPUT_NAME ehc
    EXPORT_NAME ehc
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    LINK_DEPENDS ${here}/exports.map
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS ehc_shared EXPORT ehc INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${header} TYPE INCLUDE)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ehc)
write_basic_package_version_file(${here}/ehc-config-version.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT ehc NAMESPACE ehc:: FILE ehc-config.cmake DESTINATION ${cmake_folder})
install(FILES ${here}/ehc-config-version.cmake DESTINATION ${cmake_folder})

set(pkgconfig_folder ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
relative_place(to_headers ${pkgconfig_folder} ${CMAKE_INSTALL_INCLUDEDIR})
configure_file(ehc.pc.in ehc.pc @ONLY)
install(FILES ${here}/ehc.pc DESTINATION ${pkgconfig_folder})
