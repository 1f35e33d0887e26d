cmake_minimum_required(VERSION 3.25)
project(UnitCalls CXX)

find_package(FIR REQUIRED)
fir_add_plugin(UnitCalls UnitCalls.cpp)
