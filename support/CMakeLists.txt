find_package(ZLIB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(ehc_support STATIC ${sources})
target_link_libraries(ehc_support PRIVATE ZLIB::ZLIB)

# A library of its own, so that a program can use the rest of this folder without Z3.
file(GLOB smt_sources CONFIGURE_DEPENDS smt/*.c)
add_library(ehc_smt STATIC ${smt_sources})
target_link_libraries(ehc_smt PUBLIC ehc_support Z3::z3 Threads::Threads)
