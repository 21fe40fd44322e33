file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(ehc_qe STATIC ${sources})
target_link_libraries(ehc_qe PUBLIC ehc_logic)
