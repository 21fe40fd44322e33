cmake_minimum_required(VERSION 3.16)
project(ehcsolve VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Solver for Horn constraints with existential quantifiers")

option(BUILD_TESTING "Build the tests" ON)
option(EHC_WERROR "Treat compiler warnings as errors" OFF)
option(EHC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(EHC_FUZZ "Build the targets of tests/fuzz with libFuzzer and the sanitizers; needs clang" OFF)
set(Z3_ROOT "" CACHE PATH "A Z3 to use instead of the system's: a folder with include/ and lib/")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The default build is optimised but, unlike Release, keeps its assertions.
if(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O2 -g)
endif()

# The programs and the shared library are made of the same objects. Nobody may replace one of their
# functions at load time, so the compiler is free to inline them.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition)

add_compile_definitions(_GNU_SOURCE EHC_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wconversion)
include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})

if(EHC_WERROR)
  add_compile_options(-Werror)
endif()

if(EHC_FUZZ)
  set(EHC_SANITIZE ON)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(EHC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

include(logic/smt/z3.cmake)

set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)

add_subdirectory(support)
add_subdirectory(logic)
add_subdirectory(parser)
add_subdirectory(qe)
add_subdirectory(solver)
add_subdirectory(frontend-irt)
add_subdirectory(packaging)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
