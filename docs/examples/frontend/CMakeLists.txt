cmake_minimum_required(VERSION 3.25)
project(Calculator CXX)

# Uses an installed FIR, or with -DFIR_GIT_URL=..., builds its core from source.
if(FIR_GIT_URL)
  include(FetchContent)
  set(FIR_PLUTUS OFF CACHE BOOL "")
  FetchContent_Declare(FIR GIT_REPOSITORY ${FIR_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(FIR)
else()
  find_package(FIR REQUIRED)
endif()

add_executable(calculator Calculator.cpp)
target_link_libraries(calculator PRIVATE FIR::Core)
