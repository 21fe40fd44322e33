# ehcsolve under the names `fixpoint` and `z3`. Each link has a folder of its own, so that it takes the
# place of that program only for those who put the folder on their PATH.
function(add_link name folder)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${name})
  file(CREATE_LINK ../ehcsolve ${PROJECT_BINARY_DIR}/${name}/${name} SYMBOLIC)

  relative_place(to_programs ${folder} ${CMAKE_INSTALL_BINDIR})
  file(CREATE_LINK ${to_programs}/ehcsolve ${here}/${name} SYMBOLIC)
  install(FILES ${here}/${name} DESTINATION ${folder})
endfunction()

add_link(fixpoint ${CMAKE_INSTALL_LIBEXECDIR}/ehcsolve)
add_link(z3 ${CMAKE_INSTALL_LIBEXECDIR}/ehcsolve-z3)
