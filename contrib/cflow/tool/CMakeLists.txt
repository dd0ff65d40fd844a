# SPDX-License-Identifier: GPL-2.0-or-later
file(GLOB_RECURSE tool_sources CONFIGURE_DEPENDS *.cc)
add_executable(cflow-tool ${tool_sources})
set_target_properties(cflow-tool PROPERTIES OUTPUT_NAME cflow)
target_link_libraries(cflow-tool PRIVATE cflow::cflow)

# A checkout has precompiled the standard and ns-3 headers, with these options and for a library.
# GCC passes over such a header if MPI brings an option that does not suit it; clang would stop.
if(TARGET cflow-outer AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(cflow-tool PRIVATE -fPIC)
  target_precompile_headers(cflow-tool REUSE_FROM cflow-outer)
endif()

# The built-in studies are compiled in, so that they work wherever the program is.
file(GLOB studies CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/studies/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${studies})
set(entries "")
foreach(study ${studies})
  get_filename_component(name ${study} NAME_WE)
  file(READ ${study} text)
  string(APPEND entries "{\"${name}\", R\"study(${text})study\"},\n")
endforeach()
file(CONFIGURE OUTPUT built-in-studies.inc CONTENT "@entries@" @ONLY)
target_include_directories(cflow-tool PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

option(CFLOW_MPI "Let studies spread over MPI ranks, if MPI is installed" ON)
if(CFLOW_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(CFLOW_MPI AND MPI_CXX_FOUND)
  set_source_files_properties(study/ranks.cc PROPERTIES COMPILE_DEFINITIONS CFLOW_HAVE_MPI)
  target_link_libraries(cflow-tool PRIVATE MPI::MPI_CXX)
else()
  message(STATUS "Studies will not run under mpirun: that needs libopenmpi-dev and CFLOW_MPI")
endif()
