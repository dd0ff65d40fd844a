# SPDX-License-Identifier: GPL-2.0-or-later

# The whole repository is an ns-3 tree's contrib/cflow. ns-3 finds a module's dependencies by
# searching this file's text, so these repeat contrib/cflow/CMakeLists.txt:
#   ${libinternet} ${libpoint-to-point} ${libapplications} ${libflow-monitor} ${libcsma}
if(COMMAND build_lib)
  set(cflow_folder ${CMAKE_CURRENT_SOURCE_DIR})
  add_subdirectory(contrib/cflow)
  return()
endif()

# Otherwise cflow is a project of its own, on an ns-3 that is already built.
cmake_minimum_required(VERSION 3.20)
file(STRINGS contrib/cflow/version.txt version)
project(cflow VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Optimal multicast with network coding, for ns-3")

option(BUILD_TESTING "Build the tests, where GoogleTest is installed" ON)
option(CFLOW_WERROR "Treat warnings as errors" OFF)
option(CFLOW_WIFI "Simulate Wi-Fi channels, where ns-3 has its wifi module" ON)
option(CFLOW_UNITY "Compile the sources of a layer together" ON)
option(CFLOW_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(GNUInstallDirs)
include(cmake/ns3.cmake)
include(contrib/cflow/cmake/module.cmake)
include(cmake/compiler.cmake)

# Headers are gathered in one folder, ns3/, as in an ns-3 tree.
set(include ${PROJECT_BINARY_DIR}/include)
file(REMOVE_RECURSE ${include}/ns3)
file(MAKE_DIRECTORY ${include}/ns3)
set(umbrella "// All of cflow's public headers.\n")
foreach(header ${cflow_headers})
  get_filename_component(name ${header} NAME)
  file(CREATE_LINK ${cflow_module}/${header} ${include}/ns3/${name} SYMBOLIC)
  string(APPEND umbrella "#include \"ns3/${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT cflow-module.h CONTENT "${umbrella}")
file(CREATE_LINK ${PROJECT_BINARY_DIR}/cflow-module.h ${include}/ns3/cflow-module.h SYMBOLIC)

# Takes the sources whose paths match out of cflow_sources, to be optimized at a level of their own.
macro(cflow_add_part name level pattern)
  set(part ${cflow_sources})
  list(FILTER part INCLUDE REGEX ${pattern})
  list(REMOVE_ITEM cflow_sources ${part})
  list(TRANSFORM part PREPEND ${cflow_module}/)
  add_library(${name} OBJECT ${part})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON
    INCLUDE_DIRECTORIES $<TARGET_PROPERTY:cflow,INCLUDE_DIRECTORIES>
    COMPILE_DEFINITIONS $<TARGET_PROPERTY:cflow,COMPILE_DEFINITIONS>)
  target_include_directories(${name} SYSTEM PRIVATE ${ns3_include})
  cflow_compile_by_layer(${name})
  cflow_optimize_lightly(${name} ${level})
endmacro()

# These take little of a run's time, so they are compiled for a quick first run.
cflow_add_part(cflow-formats -O1 "^formats/")
set(outer helper/ report/ model/control/ model/measure/ model/routing/literal/
          "model/node/.*(application|socket|csma|wifi|error-models|pair-loss)")
list(JOIN outer "|" outer)
cflow_add_part(cflow-outer -Og "^(${outer})")
cflow_precompile(cflow-outer ns3/application.h ns3/random-variable-stream.h ns3/simulator.h)

list(TRANSFORM cflow_sources PREPEND ${cflow_module}/)
add_library(cflow SHARED ${cflow_sources} $<TARGET_OBJECTS:cflow-formats>
                         $<TARGET_OBJECTS:cflow-outer>)
add_library(cflow::cflow ALIAS cflow)
cflow_compile_by_layer(cflow)
cflow_precompile(cflow)
set_target_properties(cflow PROPERTIES VERSION ${PROJECT_VERSION}
                                       SOVERSION ${PROJECT_VERSION_MAJOR})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux") # or the loader looks up its calls to itself in 40 libraries
  target_link_options(cflow PRIVATE LINKER:-Bsymbolic-functions)
endif()
target_compile_features(cflow PUBLIC cxx_std_${ns3_standard})
target_compile_definitions(cflow PUBLIC NS3_LOG_ENABLE NS3_ASSERT_ENABLE)
target_include_directories(cflow PUBLIC $<BUILD_INTERFACE:${include}>
                                        $<BUILD_INTERFACE:${cflow_module}>)
target_include_directories(cflow SYSTEM PUBLIC ${ns3_include})
cflow_find_ns3_modules(required core network internet point-to-point traffic-control
                       applications csma)
cflow_find_ns3_modules(script_libraries flow-monitor)
string(REGEX REPLACE "-core([^/]*)$" "-wifi\\1" wifi_library ${ns3_core})
if(CFLOW_WIFI AND EXISTS ${wifi_library})
  cflow_find_ns3_modules(radio wifi mobility propagation)
  list(APPEND required ${radio})
  target_compile_definitions(cflow PUBLIC CFLOW_WIFI)
endif()
target_link_libraries(cflow PUBLIC ${required} PRIVATE ${cflow_libraries})
add_compile_definitions(${cflow_definitions})
include_directories(SYSTEM ${cflow_includes})

add_custom_target(programs)
add_subdirectory(contrib/cflow/tool)
cflow_compile_by_layer(cflow-tool)
cflow_optimize_lightly(cflow-tool -Og)
add_dependencies(programs cflow-tool)
include(cmake/install.cmake)

file(GLOB scripts CONFIGURE_DEPENDS examples/*.cc scratch/*.cc)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WLE)
  # The prefix lets a script have any name, even one that CMake reserves, such as test.cc.
  string(MAKE_C_IDENTIFIER "script-${name}" target)
  if(TARGET ${target} OR name STREQUAL "cflow")
    message(FATAL_ERROR "Rename ${script}: another program is called ${name}.")
  endif()
  add_executable(${target} ${script})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${target} PRIVATE cflow ${script_libraries})
  add_dependencies(programs ${target})
endforeach()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
