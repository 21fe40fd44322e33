# ehcsolve under the name `fixpoint`. The link has a folder of its own, so that it takes the place of
# liquid-fixpoint's program only for those who put that folder on their PATH.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/fixpoint)
file(CREATE_LINK ../ehcsolve ${PROJECT_BINARY_DIR}/fixpoint/fixpoint SYMBOLIC)

set(link_folder ${CMAKE_INSTALL_LIBEXECDIR}/ehcsolve)
relative_place(to_programs ${link_folder} ${CMAKE_INSTALL_BINDIR})
file(CREATE_LINK ${to_programs}/ehcsolve ${here}/fixpoint SYMBOLIC)
install(FILES ${here}/fixpoint DESTINATION ${link_folder})
