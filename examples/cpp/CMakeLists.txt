cmake_minimum_required(VERSION 3.16)
project(example CXX)

find_package(packing 1.0 REQUIRED)
add_executable(pack pack.cpp)
target_compile_features(pack PRIVATE cxx_std_17)
target_link_libraries(pack PRIVATE packing::packing)
