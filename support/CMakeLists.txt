find_package(ZLIB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(ehc_support STATIC ${sources})
target_link_libraries(ehc_support PRIVATE ZLIB::ZLIB)
