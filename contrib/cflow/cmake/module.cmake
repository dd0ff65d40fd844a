# SPDX-License-Identifier: GPL-2.0-or-later
# What the standalone build and the build in an ns-3 tree share. NS3_VER must be set.
#
#   cflow_module                     the module's folder
#   cflow_sources, cflow_headers     relative to it; the headers are the public ones
#   cflow_definitions                the versions
#   cflow_includes, cflow_libraries  of the third parties

get_filename_component(cflow_module ${CMAKE_CURRENT_LIST_DIR} DIRECTORY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${cflow_module}/sources.txt
                                       ${cflow_module}/version.txt)

set(cflow_sources)
set(cflow_headers)
file(STRINGS ${cflow_module}/sources.txt folders REGEX "^[a-z]")
foreach(folder ${folders})
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${cflow_module} ${cflow_module}/${folder}/*.cc)
  list(APPEND cflow_sources ${found})
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${cflow_module}
       ${cflow_module}/${folder}/cflow-*.h)
  list(APPEND cflow_headers ${found})
endforeach()

file(STRINGS ${cflow_module}/version.txt version)
set(cflow_definitions CFLOW_VERSION="${version}" CFLOW_NS3_VERSION="${NS3_VER}")

set(cflow_includes)
set(cflow_libraries)
set(missing)

# Finds a header and, if one is named after the package, a library.
macro(cflow_require name header package)
  find_path(${name}_INCLUDE_DIR ${header})
  set(found ${${name}_INCLUDE_DIR})
  list(APPEND cflow_includes ${${name}_INCLUDE_DIR})
  if(found AND ${ARGC} GREATER 3)
    find_library(${name}_LIBRARY ${ARGV3})
    set(found ${${name}_LIBRARY})
    list(APPEND cflow_libraries ${${name}_LIBRARY})
  endif()
  if(NOT found)
    string(APPEND missing "  ${name}: apt-get install ${package}\n")
  endif()
endmacro()

cflow_require(GLPK glpk.h libglpk-dev glpk)
cflow_require(EXPAT expat.h libexpat1-dev expat)
cflow_require(Boost boost/version.hpp libboost-dev)
cflow_require(nlohmann_json nlohmann/json.hpp nlohmann-json3-dev)
if(missing)
  message(FATAL_ERROR "cflow needs libraries that were not found:\n${missing}"
                      "Install them, or add their prefix to CMAKE_PREFIX_PATH.")
endif()
