cmake_minimum_required(VERSION 3.10)
project(host C)

find_package(mapf 1.0 REQUIRED)

add_executable(host minimal.c)
target_link_libraries(host PRIVATE mapf::mapf)

add_executable(shared_host minimal.c)
target_link_libraries(shared_host PRIVATE mapf::shared)

add_executable(static_host minimal.c)
target_link_libraries(static_host PRIVATE mapf::static)
