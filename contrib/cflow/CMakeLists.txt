# SPDX-License-Identifier: GPL-2.0-or-later
# The module in an ns-3 tree. The standalone build is at the top of the repository.

if(NOT COMMAND build_lib)
  message(FATAL_ERROR "Link this folder into an ns-3 tree as contrib/cflow, or run CMake on the "
                      "top of the repository.")
endif()

if(NOT DEFINED cflow_folder)
  set(cflow_folder ${CMAKE_CURRENT_SOURCE_DIR})
endif()
get_filename_component(name ${cflow_folder} NAME)
if(NOT name STREQUAL "cflow")
  message(FATAL_ERROR "ns-3 names a module after its folder. Rename ${cflow_folder} to cflow.")
endif()

include(cmake/module.cmake)

# ns-3 enables each module that this file's text names as a variable. Wi-Fi is used only if the
# user has enabled it, so its variable's name is put together here.
set(radio)
if("wifi" IN_LIST libs_to_build)
  set(prefix lib)
  set(radio ${${prefix}wifi})
  list(APPEND cflow_definitions CFLOW_WIFI)
endif()

build_lib(
  LIBNAME cflow
  SOURCE_FILES ${cflow_sources}
  HEADER_FILES ${cflow_headers}
  LIBRARIES_TO_LINK ${libinternet} ${libpoint-to-point} ${libtraffic-control} ${libapplications}
                    ${libcsma} ${radio} ${cflow_libraries}
  TEST_SOURCES test/cflow-test-suite.cc
)
add_library(cflow::cflow ALIAS ${libcflow})

# After build_lib, which would pass these on to every other module and script.
include_directories(${cflow_module})
include_directories(SYSTEM ${cflow_includes})
add_compile_definitions(${cflow_definitions})

# Programs go where test.py looks for them, however deep this folder lies.
set(output ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/contrib/cflow)
add_subdirectory(tool)
set_runtime_outputdirectory(cflow-tool ${output}/ "")

if(ENABLE_EXAMPLES AND (NOT NS3_FILTER_MODULE_EXAMPLES_AND_TESTS
                        OR "cflow" IN_LIST NS3_FILTER_MODULE_EXAMPLES_AND_TESTS))
  file(GLOB examples CONFIGURE_DEPENDS examples/*.cc)
  foreach(example ${examples})
    get_filename_component(name ${example} NAME_WE)
    build_exec(
      EXECNAME ${name}
      SOURCE_FILES ${example}
      LIBRARIES_TO_LINK ${libcflow} ${libapplications} ${libflow-monitor}
      EXECUTABLE_DIRECTORY_PATH ${output}/examples/
    )
  endforeach()
endif()
