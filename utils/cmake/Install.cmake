# `cmake --install`, `find_package(FIR)`, and the Debian package.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/FIR)

install(DIRECTORY include/fir TYPE INCLUDE)
install(DIRECTORY docs/ TYPE DOC)
install(FILES README.md TYPE DOC)
file(RELATIVE_PATH headers_from_manual ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
install(CODE "set(manual \"${CMAKE_INSTALL_DOCDIR}\")\nset(headers \"${headers_from_manual}\")")
install(SCRIPT utils/cmake/RelinkManual.cmake)
install(DIRECTORY utils/editors/vim utils/editors/vscode DESTINATION ${CMAKE_INSTALL_DATADIR}/FIR/editors)
install(EXPORT FIRTargets NAMESPACE FIR:: DESTINATION ${package_dir})
configure_file(utils/cmake/FIRConfig.cmake.in FIRConfig.cmake @ONLY)
write_basic_package_version_file(FIRConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/FIRConfig.cmake ${PROJECT_BINARY_DIR}/FIRConfigVersion.cmake
              utils/cmake/FIRDependencies.cmake utils/cmake/FIRPlugin.cmake
        DESTINATION ${package_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The FIR maintainers")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # It is loaded while running, so the line above does not find it.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libz3-4)
  # The tools need none of these; building against the libraries does.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "llvm-${FIR_LLVM_VERSION}-dev, libabsl-dev, libgmp-dev, libsodium-dev, libsecp256k1-dev, nettle-dev, libyajl-dev")
  include(CPack)
endif()
