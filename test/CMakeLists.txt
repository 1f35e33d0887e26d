find_package(GTest REQUIRED)
find_package(Python3 REQUIRED)
find_file(FIR_LIT lit.py HINTS ${FIR_LLVM_PREFIX}/build/utils/lit)
if(NOT FIR_LIT)
  message(FATAL_ERROR "The tests need lit. Install llvm-${FIR_LLVM_VERSION}-tools (Debian's name), or set FIR_LIT, "
                      "or set FIR_TESTS=OFF.")
endif()

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(fir-unit-tests ${unit_sources})
target_include_directories(fir-unit-tests PRIVATE ../lib)
target_link_libraries(fir-unit-tests PRIVATE FIR::Driver FIR::Abseil GTest::gtest_main)

fir_add_plugin(FaultyPasses Plugins/FaultyPasses.cpp)
file(GLOB mistakes CONFIGURE_DEPENDS Plugins/Wrong*.cpp)
fir_add_plugin(Mistakes ${mistakes})
fir_add_plugin(TypeAssumptions Plugins/TypeAssumptions.cpp)
fir_add_plugin(EarlierNames Plugins/EarlierNames.cpp)
fir_add_plugin(UnrulyPasses Plugins/UnrulyPasses.cpp)
foreach(fault OLD_VERSION TAKEN_NAME NO_ENTRY)
  fir_add_plugin(Broken_${fault} Plugins/BrokenPlugin.cpp)
  target_compile_definitions(Broken_${fault} PRIVATE ${fault})
endforeach()

# So that the examples are linted. The tests build them against the installed package.
add_library(fir-examples OBJECT EXCLUDE_FROM_ALL ../docs/examples/plugin/Double.cpp
            ../docs/examples/unit-plugin/UnitCalls.cpp ../docs/examples/frontend/Calculator.cpp)
target_link_libraries(fir-examples PRIVATE FIR::Headers)

# Without libFuzzer, a fuzzer only replays the files that it is given.
if(FIR_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(fir-fuzz-readers Fuzz/Readers.cpp Fuzz/Fuzz.cpp)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libclang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR}.a
                  OUTPUT_VARIABLE libfuzzer OUTPUT_STRIP_TRAILING_WHITESPACE)
  target_link_libraries(fir-fuzz-readers PRIVATE ${libfuzzer})
else()
  add_executable(fir-fuzz-readers Fuzz/Readers.cpp Fuzz/Replay.cpp)
endif()
target_include_directories(fir-fuzz-readers PRIVATE ../lib)
target_link_libraries(fir-fuzz-readers PRIVATE FIR::Driver)

add_custom_target(check
  COMMAND Python3::Interpreter ${FIR_LIT} -v --show-unsupported ${CMAKE_CURRENT_SOURCE_DIR}
          -Dbuild=${PROJECT_BINARY_DIR} -Dllvm=${FIR_LLVM_PREFIX} -Dsanitize=${FIR_SANITIZE}
  DEPENDS fir-opt fir-run fir-reduce fir-stress fir-unit-tests fir-fuzz-readers FaultyPasses Mistakes UnrulyPasses
          TypeAssumptions EarlierNames fir-equiv Broken_OLD_VERSION Broken_TAKEN_NAME Broken_NO_ENTRY
  USES_TERMINAL)
