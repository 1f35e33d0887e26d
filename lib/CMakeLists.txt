# FIR::Headers  the public headers, for a plugin
# FIR::Core     the language, the reference evaluator, the pass manager and the passes
# FIR::Plutus   the Plutus back end
# FIR::Equiv    the equivalence checker, for the driver
# FIR::Driver   the tools as functions

add_library(FIRHeaders INTERFACE)
add_library(FIR::Headers ALIAS FIRHeaders)
set_target_properties(FIRHeaders PROPERTIES EXPORT_NAME Headers)
target_compile_features(FIRHeaders INTERFACE cxx_std_20)
target_include_directories(FIRHeaders INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> ${FIR_gmp_INCLUDE})
target_link_libraries(FIRHeaders INTERFACE FIR::LLVMSupport)
install(TARGETS FIRHeaders EXPORT FIRTargets)

# FIR recurses over terms that may be millions of levels deep. If a function with large locals were
# inlined into a recursive one, each level would pay for those locals.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-finline-max-stacksize=96 FIR_HAS_INLINE_MAX_STACKSIZE)
if(FIR_HAS_INLINE_MAX_STACKSIZE)
  set(fir_small_frames -finline-max-stacksize=96)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(fir_small_frames -fconserve-stack)
endif()

# Builds the sources in some folders of lib/ and of passes/. A pass gets no include path of its own,
# so like a plugin it sees only the public headers and the files beside it.
function(fir_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LIB;PASSES")
  add_library(FIR${name} STATIC)
  add_library(FIR::${name} ALIAS FIR${name})
  set_target_properties(FIR${name} PROPERTIES EXPORT_NAME ${name})
  foreach(root lib passes)
    string(TOUPPER ${root} keyword)
    foreach(folder ${arg_${keyword}})
      file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${root}/${folder}/*.cpp)
      target_sources(FIR${name} PRIVATE ${sources})
      if(root STREQUAL lib)
        set_source_files_properties(${sources} PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/lib)
      endif()
    endforeach()
  endforeach()
  target_compile_options(FIR${name} PRIVATE ${fir_small_frames})
  target_link_libraries(FIR${name} PUBLIC FIRHeaders PRIVATE FIR::Abseil FIR::GMP)
  target_precompile_headers(FIR${name} PRIVATE <llvm/ADT/DenseMap.h> <llvm/ADT/DenseSet.h> <llvm/ADT/StringExtras.h>
                            <llvm/Support/Allocator.h> <llvm/Support/raw_ostream.h> <functional> <map> <variant>)
  install(TARGETS FIR${name} EXPORT FIRTargets)
endfunction()

fir_add_library(Core LIB Support IR Syntax Sema Analysis Transform Eval Pass PASSES Lift Optimize Lower)
target_sources(FIRCore PRIVATE ../passes/Register.cpp ../passes/Pipelines.cpp)

if(FIR_PLUTUS)
  fir_add_library(Plutus LIB Plutus PASSES Plutus)
  target_link_libraries(FIRPlutus PUBLIC FIRCore PRIVATE FIR::Sodium FIR::Secp256k1 FIR::Nettle FIR::Yajl)

  set(FIR_Z3_LIBRARY libz3.so.4 CACHE STRING "The name or path under which Z3 is loaded")
  fir_add_library(Equiv LIB Equiv)
  target_include_directories(FIREquiv SYSTEM PRIVATE ${FIR_Z3_INCLUDE})
  target_compile_definitions(FIREquiv PRIVATE FIR_Z3_LIBRARY="${FIR_Z3_LIBRARY}")
  target_link_libraries(FIREquiv PUBLIC FIRPlutus PRIVATE FIR::Sodium)

  fir_add_library(Driver LIB Driver Profile Testing)
  target_link_libraries(FIRDriver PUBLIC FIRPlutus PRIVATE FIREquiv)
  target_compile_definitions(FIRDriver PRIVATE FIR_VERSION="${PROJECT_VERSION}")
endif()
