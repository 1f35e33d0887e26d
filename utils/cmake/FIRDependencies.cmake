# Finds what FIR is built on, for this build and for users of the installed package.
#
# Libraries are linked statically where they can be: loading shared ones would take longer than
# compiling a small program.

if(TARGET FIR::LLVMSupport)
  return()
endif()

find_package(Threads REQUIRED GLOBAL)
find_package(PkgConfig QUIET)

# Stops and names the package to install. A plugin needs only LLVM and GMP, so a user of the installed
# FIR may lack the rest: `target` then fails only in a link that uses it, and the linker names `library`.
function(fir_missing target library package advice)
  if(NOT FIR_IS_INSTALLED OR target MATCHES "^FIR::(LLVM|GMP)")
    message(FATAL_ERROR "FIR needs ${library}. Install ${package} (Debian's name), or ${advice}.")
  endif()
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_link_libraries(${target} INTERFACE -l${library})
endfunction()

# Defines `target` from a library, static if possible, and the folder that holds HEADER. Looks in HINTS, in
# the folders that pkg-config gives for MODULE, and in CMake's usual places. ARCHIVE names the static
# library, where that differs.
function(fir_import_library target library)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "HEADER;MODULE;PACKAGE;ARCHIVE" "HINTS")
  if(arg_MODULE AND PKG_CONFIG_FOUND)
    pkg_check_modules(fir_${library} QUIET ${arg_MODULE})
    list(APPEND arg_HINTS ${fir_${library}_LIBDIR} ${fir_${library}_INCLUDEDIR} ${fir_${library}_PREFIX})
  endif()
  find_library(FIR_${library}_LIBRARY NAMES ${arg_ARCHIVE} lib${library}.a ${library} HINTS ${arg_HINTS}
               PATH_SUFFIXES lib lib64)
  find_path(FIR_${library}_INCLUDE ${arg_HEADER} HINTS ${arg_HINTS} PATH_SUFFIXES include)
  if(NOT FIR_${library}_LIBRARY OR NOT FIR_${library}_INCLUDE)
    fir_missing(${target} ${library} ${arg_PACKAGE} "set FIR_${library}_LIBRARY and FIR_${library}_INCLUDE")
    return()
  endif()
  add_library(${target} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(${target} PROPERTIES IMPORTED_LOCATION ${FIR_${library}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${FIR_${library}_INCLUDE})
endfunction()

# LLVM. Its CMake package would bring in all of LLVM's dependencies, and FIR needs only Support.

if(NOT FIR_IS_INSTALLED)
  set(FIR_LLVM_VERSION 19 CACHE STRING "The major version of LLVM to build with")
endif()
set(FIR_LLVM_PREFIX "" CACHE PATH "Where LLVM is installed. If empty, the usual places are searched")

# Sets `result` to the major version of the LLVM under `prefix`, or to "none".
function(fir_llvm_version result prefix)
  set(header ${prefix}/include/llvm/Config/llvm-config.h)
  set(${result} none PARENT_SCOPE)
  if(EXISTS ${header})
    file(STRINGS ${header} line REGEX "^#define LLVM_VERSION_MAJOR ")
    string(REGEX MATCH "[0-9]+" version "${line}")
    set(${result} ${version} PARENT_SCOPE)
  endif()
endfunction()

# Sets `result` to the places where LLVM may be, best first.
function(fir_llvm_candidates result)
  cmake_path(CONVERT "$ENV{CMAKE_PREFIX_PATH}" TO_CMAKE_PATH_LIST from_environment)
  get_filename_component(above_headers "${FIR_LLVMSupport_INCLUDE}" DIRECTORY)
  set(places ${above_headers} ${FIR_BUILT_WITH_LLVM} ${CMAKE_PREFIX_PATH} ${from_environment})
  foreach(tool llvm-config-${FIR_LLVM_VERSION} llvm-config)
    execute_process(COMMAND ${tool} --prefix OUTPUT_VARIABLE prefix OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    list(APPEND places ${prefix})
  endforeach()
  set(${result} ${places} /usr/lib/llvm-${FIR_LLVM_VERSION} /usr/lib64/llvm${FIR_LLVM_VERSION}
      ${CMAKE_SYSTEM_PREFIX_PATH} PARENT_SCOPE)
endfunction()

# Checks FIR_LLVM_PREFIX, or sets it if it is empty.
function(fir_find_llvm)
  set(places ${FIR_LLVM_PREFIX})
  if(NOT places)
    fir_llvm_candidates(places)
  endif()
  set(other "")
  foreach(place IN LISTS places)
    fir_llvm_version(version ${place})
    if(version STREQUAL FIR_LLVM_VERSION)
      set_property(CACHE FIR_LLVM_PREFIX PROPERTY VALUE ${place})
      return()
    elseif(NOT other AND NOT version STREQUAL "none")
      set(other ${version})
      set(problem "${place} holds LLVM ${version}")
    endif()
  endforeach()
  if(NOT other AND FIR_LLVM_PREFIX)
    set(problem "${FIR_LLVM_PREFIX} holds no headers of LLVM")
  elseif(NOT other)
    set(problem "none was found")
  endif()
  set(advice "Install llvm-${FIR_LLVM_VERSION}-dev (Debian's name), or set FIR_LLVM_PREFIX to what its \
`llvm-config --prefix` prints.")
  # A plugin shares LLVM's data structures with the tools, so it has no choice of version.
  if(other AND NOT FIR_IS_INSTALLED)
    string(APPEND advice " To try LLVM ${other}, set FIR_LLVM_VERSION=${other}.")
  endif()
  message(FATAL_ERROR "FIR needs LLVM ${FIR_LLVM_VERSION}, but ${problem}. ${advice}")
endfunction()

fir_find_llvm()
# What was found under an earlier prefix must not outlive it.
if(DEFINED fir_last_llvm_prefix AND NOT fir_last_llvm_prefix STREQUAL FIR_LLVM_PREFIX)
  foreach(fir_entry LLVMSupport_LIBRARY LLVMSupport_INCLUDE LLVMDemangle_LIBRARY LLVMDemangle_INCLUDE)
    unset(FIR_${fir_entry} CACHE)
  endforeach()
endif()
set(fir_last_llvm_prefix ${FIR_LLVM_PREFIX} CACHE INTERNAL "")
# CMake looks under CMAKE_PREFIX_PATH before it follows a hint, and might find another version there.
block()
  set(CMAKE_PREFIX_PATH ${FIR_LLVM_PREFIX})
  fir_import_library(FIR::LLVMSupport LLVMSupport HEADER llvm/ADT/ArrayRef.h PACKAGE llvm-${FIR_LLVM_VERSION}-dev)
  fir_import_library(FIR::LLVMDemangle LLVMDemangle HEADER llvm/Demangle/Demangle.h
                     PACKAGE llvm-${FIR_LLVM_VERSION}-dev)
endblock()
target_link_libraries(FIR::LLVMSupport INTERFACE FIR::LLVMDemangle Threads::Threads ${CMAKE_DL_LIBS})

fir_import_library(FIR::GMP gmp HEADER gmp.h MODULE gmp PACKAGE libgmp-dev)

# Abseil. Debian's CMake package describes only the shared libraries, though the static ones lie beside them.

# Defines FIR::Abseil_PART as absl::PART, but with a static library in place of each shared one that it uses.
function(fir_import_abseil part)
  set(target FIR::Abseil_${part})
  if(TARGET ${target})
    return()
  endif()
  get_target_property(type absl::${part} TYPE)
  get_target_property(imported absl::${part} IMPORTED)
  get_target_property(includes absl::${part} INTERFACE_INCLUDE_DIRECTORIES)
  if(imported AND type STREQUAL "SHARED_LIBRARY")
    get_target_property(shared absl::${part} LOCATION)
    cmake_path(GET shared PARENT_PATH folder)
    fir_import_library(${target} absl_${part} HEADER absl/base/config.h HINTS ${folder} ${includes} PACKAGE libabsl-dev)
  else()
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    if(NOT type STREQUAL "INTERFACE_LIBRARY")
      target_link_libraries(${target} INTERFACE absl::${part})
      return()
    endif()
  endif()
  get_property(dependencies TARGET absl::${part} PROPERTY INTERFACE_LINK_LIBRARIES)
  list(FILTER dependencies INCLUDE REGEX "^absl::")
  list(TRANSFORM dependencies REPLACE "^absl::" "")
  foreach(dependency IN LISTS dependencies)
    fir_import_abseil(${dependency})
    target_link_libraries(${target} INTERFACE FIR::Abseil_${dependency})
  endforeach()
endfunction()

if(NOT TARGET absl::strings)
  find_package(absl CONFIG QUIET GLOBAL)
endif()
if(TARGET absl::strings)
  fir_import_abseil(strings)
  fir_import_abseil(time)
  add_library(FIR::Abseil INTERFACE IMPORTED GLOBAL)
  target_link_libraries(FIR::Abseil INTERFACE FIR::Abseil_strings FIR::Abseil_time)
else()
  fir_missing(FIR::Abseil absl_strings libabsl-dev "set absl_DIR to the folder of abslConfig.cmake")
endif()

if(FIR_PLUTUS)
  fir_import_library(FIR::Sodium sodium HEADER sodium.h MODULE libsodium PACKAGE libsodium-dev)
  fir_import_library(FIR::Secp256k1 secp256k1 HEADER secp256k1_schnorrsig.h MODULE libsecp256k1
                     PACKAGE libsecp256k1-dev)
  fir_import_library(FIR::Nettle nettle HEADER nettle/sha3.h MODULE nettle PACKAGE nettle-dev)
  fir_import_library(FIR::Yajl yajl HEADER yajl/yajl_parse.h MODULE yajl PACKAGE libyajl-dev ARCHIVE yajl_s)
endif()

# Z3 is loaded when it is first needed, so only its header is used, and only to build FIR itself.
if(FIR_PLUTUS AND NOT FIR_IS_INSTALLED)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(fir_z3 QUIET z3)
  endif()
  find_path(FIR_Z3_INCLUDE z3.h HINTS ${fir_z3_INCLUDEDIR} PATH_SUFFIXES z3)
  if(NOT FIR_Z3_INCLUDE)
    fir_missing(FIR::Z3 z3.h libz3-dev "set FIR_Z3_INCLUDE")
  endif()
endif()
