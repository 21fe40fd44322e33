# Another project, which finds the installed library. driver/test_install.py builds it.
cmake_minimum_required(VERSION 3.16)
project(client LANGUAGES C)

find_package(ehc REQUIRED)

add_executable(client client.c)
target_link_libraries(client PRIVATE ehc::ehc)
