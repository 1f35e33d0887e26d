# Run while installing: makes the links of the manual in `manual` fit the installed folders.

cmake_path(ABSOLUTE_PATH manual BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
file(GLOB pages "$ENV{DESTDIR}${manual}/*.md")
foreach(page IN LISTS pages)
  file(READ "${page}" text)
  # The sources are not installed, so a link to one becomes its text.
  string(REGEX REPLACE "\\[([^][]*)\\]\\(\\.\\./(lib|passes|test|utils)/[^)]*\\)" "\\1" text "${text}")
  string(REPLACE "](../include/" "](${headers}/" text "${text}")
  string(REPLACE "](../README.md" "](README.md" text "${text}")
  string(REPLACE "](docs/" "](" text "${text}")
  file(WRITE "${page}" "${text}")
endforeach()
