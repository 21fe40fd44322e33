find_package(BISON 3.6 REQUIRED)
find_package(FLEX 2.6 REQUIRED)
find_package(Threads REQUIRED)

set(here ${CMAKE_CURRENT_BINARY_DIR}/syntax)
file(MAKE_DIRECTORY ${here})
bison_target(irt_grammar syntax/grammar.y ${here}/grammar.c DEFINES_FILE ${here}/grammar.h)
flex_target(irt_lexer syntax/lexer.l ${here}/lexer.c)
set(generated ${BISON_irt_grammar_OUTPUTS} ${FLEX_irt_lexer_OUTPUTS})

# The skeletons of flex and bison are not ours to mend.
set_source_files_properties(${generated} PROPERTIES COMPILE_OPTIONS
    "-Wno-conversion;-Wno-sign-conversion;-Wno-sign-compare;-Wno-unused;-Wno-unused-parameter")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.c)
add_library(irt_compiler STATIC ${sources} ${generated})
target_link_libraries(irt_compiler PUBLIC ehc_support Threads::Threads)

add_executable(irt2ehc main.c)
target_compile_definitions(irt2ehc PRIVATE IRT_VERSION="${PROJECT_VERSION}")
target_link_libraries(irt2ehc PRIVATE irt_compiler)
set_target_properties(irt2ehc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
