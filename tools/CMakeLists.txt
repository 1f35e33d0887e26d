set(completions ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

foreach(tool fir-opt fir-run fir-reduce fir-stress fir-equiv)
  fir_add_tool(${tool} ${tool}/main.cpp)
  add_executable(FIR::${tool} ALIAS ${tool})
  install(TARGETS ${tool} EXPORT FIRTargets)
  install(FILES ../utils/editors/completion.bash DESTINATION ${completions} RENAME ${tool})
  # The tool writes its own man page, so it must be able to run here.
  if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(TARGET ${tool} POST_BUILD COMMAND ${tool} -help-format=man > ${tool}.1 BYPRODUCTS ${tool}.1)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${tool}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
endforeach()
