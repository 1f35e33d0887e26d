cmake_minimum_required(VERSION 3.25)
project(FIR VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An optimizing middle-end for System F-omega with recursion and datatypes")

option(FIR_PLUTUS "Build the Plutus back end and the tools, which need it" ON)
option(FIR_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FIR_WERROR "Treat warnings as errors" OFF)
option(FIR_SANITIZE "Build with ASan and UBSan, and with Clang, build the fuzzers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

include(GNUInstallDirs)
include(utils/cmake/FIRDependencies.cmake)
include(utils/cmake/FIRPlugin.cmake)

add_compile_options(-Wall -Wextra $<$<BOOL:${FIR_WERROR}>:-Werror>)
if(FIR_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
                      $<$<CXX_COMPILER_ID:Clang>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(lib)
if(FIR_PLUTUS)
  add_subdirectory(tools)
  if(FIR_TESTS)
    add_subdirectory(test)
  endif()
endif()
include(utils/cmake/Install.cmake)
