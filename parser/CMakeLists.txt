find_package(BISON 3.0 REQUIRED)
find_package(FLEX 2.6 REQUIRED)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/reader)
file(MAKE_DIRECTORY ${generated})
bison_target(grammar reader/grammar.y ${generated}/grammar.c DEFINES_FILE ${generated}/grammar.h)
flex_target(lexer reader/lexer.l ${generated}/lexer.c DEFINES_FILE ${generated}/lexer.h)

# The skeletons of flex and bison are not ours to mend.
set(leniency -Wno-conversion -Wno-sign-conversion -Wno-sign-compare -Wno-unused
             -Wno-unused-parameter)
set_source_files_properties(${generated}/grammar.c ${generated}/lexer.c
                            PROPERTIES COMPILE_OPTIONS "${leniency}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(ehc_parser STATIC ${sources} ${BISON_grammar_OUTPUTS} ${FLEX_lexer_OUTPUTS})
target_link_libraries(ehc_parser PUBLIC ehc_logic)
