# Every test runs under this.
set(watch sh ${CMAKE_CURRENT_SOURCE_DIR}/watch.sh)

# Unit tests: one program for each file of unit/.
file(GLOB units CONFIGURE_DEPENDS unit/*.c)
foreach(source IN LISTS units)
  get_filename_component(name ${source} NAME_WE)
  add_executable(unit_${name} ${source})
  target_link_libraries(unit_${name} PRIVATE ehc)
  add_test(NAME unit/${name} COMMAND ${watch} $<TARGET_FILE:unit_${name}>)
endforeach()

add_subdirectory(fuzz)

# driver/install builds this against an installed copy. Here it only meets the compiler and the linter.
add_library(installed_client OBJECT install/client.c)
target_link_libraries(installed_client PRIVATE ehc)

# One client of the library, compiled with today's header and with that of release 0.1.0.
foreach(client current_client released_client)
  add_executable(${client} release/client.c)
  target_link_libraries(${client} PRIVATE ehc)
endforeach()
target_include_directories(released_client BEFORE PRIVATE release/0.1.0)

find_program(PYTHON_PROGRAM python3)
if(NOT PYTHON_PROGRAM)
  message(WARNING "python3 was not found, so only the unit tests will run")
  return()
endif()

set(EHC_CORPUS ${PROJECT_SOURCE_DIR}/../shared/corpus
    CACHE PATH "Problems that are not part of the project; their tests are skipped without it")

set(environment
    EHCSOLVE=$<TARGET_FILE:ehcsolve>
    IRT2EHC=$<TARGET_FILE:irt2ehc>
    EHC_CURRENT_CLIENT=$<TARGET_FILE:current_client>
    EHC_RELEASED_CLIENT=$<TARGET_FILE:released_client>
    EHC_Z3=${Z3_PROGRAM}
    EHC_Z3_ROOT=${Z3_ROOT}
    EHC_CORPUS=${EHC_CORPUS}
    EHC_FAILURES=${PROJECT_BINARY_DIR}/failures
    EHC_SANITIZED=$<BOOL:${EHC_SANITIZE}>
    PYTHONPATH=${PROJECT_SOURCE_DIR}/benchmarks)

function(add_driver_test name script)
  add_test(NAME ${name}
           COMMAND ${watch} ${PYTHON_PROGRAM} ${CMAKE_CURRENT_SOURCE_DIR}/driver/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600
                                          SKIP_RETURN_CODE 77)
endfunction()

# Input files that state their expected result; see driver/directives.py.
file(GLOB_RECURSE cases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.smt2 *.ehc)
list(FILTER cases EXCLUDE REGEX ^release/)
foreach(case IN LISTS cases)
  add_driver_test(${case} case.py ${CMAKE_CURRENT_SOURCE_DIR}/${case})
endforeach()

foreach(example reservoir stride forever guess)
  add_driver_test(examples/${example} case.py ${PROJECT_SOURCE_DIR}/docs/examples/${example}.smt2)
endforeach()

# One test for each script, but for those that are added below.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/driver driver/test_*.py)
list(FILTER scripts EXCLUDE REGEX "^test_(irt_.*|corpus|flux_corpus|rewrites|install)\\.py$")
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "^test_(.*)\\.py$" "driver/\\1" name ${script})
  add_driver_test(${name} ${script})
endforeach()

add_driver_test(corpus/flux test_flux_corpus.py)
set_tests_properties(corpus/flux PROPERTIES COST 100)

add_driver_test(driver/rewrites test_rewrites.py Own)
add_driver_test(corpus/rewrites test_rewrites.py Corpus)

# It makes a build of its own, to which the sanitizers would add nothing.
if(NOT EHC_SANITIZE)
  add_driver_test(driver/install test_install.py)
  set_tests_properties(driver/install PROPERTIES COST 100)
endif()

foreach(suite Pitfalls Meaning Clients Existential Elimination Fixpoint Competition)
  string(TOLOWER corpus/${suite} name)
  add_driver_test(${name} test_corpus.py ${suite})
  set_tests_properties(${name} PROPERTIES COST 100)
endforeach()

# Programs that state their expected result; see driver/irt_program.py.
file(GLOB_RECURSE programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.irt)
list(FILTER programs EXCLUDE REGEX ^release/)
foreach(program IN LISTS programs)
  add_driver_test(${program} irt_program.py ${CMAKE_CURRENT_SOURCE_DIR}/${program})
endforeach()

add_driver_test(irt/cli test_irt_cli.py)
add_driver_test(irt/docs test_irt_docs.py)
add_driver_test(irt/random test_irt_random.py)
foreach(suite Safe Twins Consistent)
  string(TOLOWER irt/studies/${suite} name)
  add_driver_test(${name} test_irt_studies.py ${suite})
endforeach()

add_driver_test(corpus/irt test_irt_corpus.py)
set_tests_properties(corpus/irt PROPERTIES COST 100)
