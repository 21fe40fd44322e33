# A man page is the program's --help, which the table of options gives, and then PROGRAM.man.
set(converter ${CMAKE_CURRENT_LIST_DIR}/from-help.awk)

function(add_man_page program summary)
  set(ending ${CMAKE_CURRENT_LIST_DIR}/${program}.man)
  add_custom_command(
      OUTPUT ${program}.1
      COMMAND ${program} --help > ${program}.help
      COMMAND awk -v program=${program} -v version=${PROJECT_VERSION} -v summary=${summary}
              -f ${converter} ${program}.help ${ending} > ${program}.1
      DEPENDS ${program} ${converter} ${ending}
      VERBATIM)
  add_custom_target(${program}_man ALL DEPENDS ${program}.1)
  install(FILES ${here}/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endfunction()

add_man_page(ehcsolve "solve Horn constraints with existential quantifiers")
add_man_page(irt2ehc "turn a program with implicit refinement types into Horn constraints")
