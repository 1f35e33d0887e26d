cmake_minimum_required(VERSION 3.25)
project(Released CXX)

find_package(FIR 0.1 REQUIRED)
fir_add_plugin(Double Double.cpp)
add_executable(calculator Calculator.cpp Headers.cpp)
target_link_libraries(calculator PRIVATE FIR::Core)
