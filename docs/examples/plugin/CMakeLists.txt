cmake_minimum_required(VERSION 3.25)
project(Double CXX)

find_package(FIR REQUIRED)
fir_add_plugin(Double Double.cpp)
