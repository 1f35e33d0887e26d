# fir_add_plugin(name sources...) builds `name.so`, for -load-pass-plugin.
function(fir_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES PREFIX "")
  # FIR's own code comes from the tool that loads the plugin.
  target_link_libraries(${name} PRIVATE FIR::Headers)
endfunction()

# fir_add_tool(name sources...) builds a program that calls the driver and can load plugins.
function(fir_add_tool name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES ENABLE_EXPORTS ON)
  target_link_libraries(${name} PRIVATE FIR::Driver)
  # A plugin may call any part of the core, whether or not the tool does.
  target_link_options(${name} PRIVATE "LINKER:--push-state,--whole-archive,$<TARGET_FILE:FIR::Core>,--pop-state")
endfunction()
