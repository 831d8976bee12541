cmake_minimum_required(VERSION 3.10)
project(host C)

find_package(mapf REQUIRED COMPONENTS formats formats_static)

add_executable(host open_layout.c)
target_link_libraries(host PRIVATE mapf::formats)

add_executable(static_host open_layout.c)
target_link_libraries(static_host PRIVATE mapf::formats_static)
