# A Z3 from Z3_ROOT goes with the install, into a folder where no other program will find it.
if(NOT Z3_ROOT OR NOT Z3_LIBRARY MATCHES "\\.so$")
  return()
endif()

# The loader asks for the name with a version, if the library has one.
file(GLOB z3_files ${Z3_LIBRARY}.*)
if(NOT z3_files)
  set(z3_files ${Z3_LIBRARY})
endif()

set(z3_folder ${CMAKE_INSTALL_LIBDIR}/ehcsolve)
install(FILES ${z3_files} DESTINATION ${z3_folder})
relative_place(to_z3 ${CMAKE_INSTALL_BINDIR} ${z3_folder})
set_target_properties(ehcsolve PROPERTIES INSTALL_RPATH $ORIGIN/${to_z3})
set_target_properties(ehc_shared PROPERTIES INSTALL_RPATH $ORIGIN/ehcsolve)

# Z3's licence is MIT, as ours is, and asks that copies carry its notice.
file(READ ${PROJECT_SOURCE_DIR}/LICENSE licence)
string(REGEX REPLACE "Copyright \\(c\\)[^\n]*" "Z3\nCopyright (c) Microsoft Corporation"
       licence "${licence}")
file(WRITE ${here}/LICENSE.z3 "${licence}")
install(FILES ${here}/LICENSE.z3 TYPE DOC)
