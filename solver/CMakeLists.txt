file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
list(REMOVE_ITEM sources ${cli_sources})

add_library(ehc STATIC ${sources})
target_include_directories(ehc PUBLIC api/include)
target_link_libraries(ehc PUBLIC ehc_parser ehc_qe Threads::Threads m)

add_executable(ehcsolve ${cli_sources})
target_link_libraries(ehcsolve PRIVATE ehc)
set_target_properties(ehcsolve PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
