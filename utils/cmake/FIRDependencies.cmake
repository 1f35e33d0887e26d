# Finds what FIR is built on, for this build and for users of the installed package.
#
# Libraries are linked statically where they can be: loading shared ones would take longer than
# compiling a small program.

if(TARGET FIR::LLVMSupport)
  return()
endif()

find_package(Threads REQUIRED GLOBAL)
set(fir_required REQUIRED)

function(fir_import_library target library header)
  find_library(FIR_${library}_LIBRARY NAMES lib${library}.a ${library} HINTS ${ARGN} PATH_SUFFIXES lib ${fir_required})
  find_path(FIR_${library}_INCLUDE ${header} HINTS ${ARGN} PATH_SUFFIXES include ${fir_required})
  if(NOT FIR_${library}_LIBRARY OR NOT FIR_${library}_INCLUDE)
    # Only a link that needs it then fails, and it names what is missing.
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    target_link_libraries(${target} INTERFACE -l${library})
    return()
  endif()
  add_library(${target} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(${target} PROPERTIES IMPORTED_LOCATION ${FIR_${library}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${FIR_${library}_INCLUDE})
endfunction()

# LLVM's own CMake package would bring in all of LLVM's dependencies, and FIR needs only Support.
set(FIR_LLVM_PREFIX /usr/lib/llvm-19 CACHE PATH "Where LLVM 19 is installed")
fir_import_library(FIR::LLVMSupport LLVMSupport llvm/ADT/ArrayRef.h ${FIR_LLVM_PREFIX})
fir_import_library(FIR::LLVMDemangle LLVMDemangle llvm/Demangle/Demangle.h ${FIR_LLVM_PREFIX})
target_link_libraries(FIR::LLVMSupport INTERFACE FIR::LLVMDemangle Threads::Threads ${CMAKE_DL_LIBS})

fir_import_library(FIR::GMP gmp gmp.h)

# A plugin needs only what is above, so a user of the installed package may lack the rest.
if(FIR_IS_INSTALLED)
  set(fir_required "")
endif()

fir_import_library(FIR::Abseil absl_time absl/time/time.h)
foreach(part time_zone civil_time strings strings_internal int128 throw_delegate base raw_logging_internal spinlock_wait)
  fir_import_library(FIR::Abseil_${part} absl_${part} absl/time/time.h)
  target_link_libraries(FIR::Abseil INTERFACE FIR::Abseil_${part})
endforeach()

if(FIR_PLUTUS)
  fir_import_library(FIR::Sodium sodium sodium.h)
  fir_import_library(FIR::Secp256k1 secp256k1 secp256k1_schnorrsig.h)
  fir_import_library(FIR::Nettle nettle nettle/sha3.h)
  # YAJL gives its static library a name of its own.
  find_library(FIR_yajl_LIBRARY NAMES yajl_s yajl ${fir_required})
  fir_import_library(FIR::Yajl yajl yajl/yajl_parse.h)
endif()
