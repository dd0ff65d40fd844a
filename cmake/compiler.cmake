# SPDX-License-Identifier: GPL-2.0-or-later
# Compiler settings of the standalone build. In an ns-3 tree, ns-3 chooses them.

if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD ${ns3_standard})
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

find_program(CFLOW_CCACHE ccache)
if(CFLOW_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  # Without this setting, ccache keeps nothing that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CFLOW_CCACHE})
endif()

if(CFLOW_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O1 -g1 -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
elseif(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O2)
endif()

if(NS3_DIR AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # waf's libraries do not say where they find each other. They inherit an RPATH, but no RUNPATH.
  add_link_options(LINKER:--disable-new-dtags)
endif()

# Without this, no function in a shared library is inlined into another.
add_compile_options(-fno-semantic-interposition -Wall -Wextra -Wpedantic)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC would spend a tenth of its time collecting garbage, to stay far below a gibibyte.
  add_compile_options(--param=ggc-min-heapsize=1048576)
endif()
if(CFLOW_WERROR)
  add_compile_options(-Werror)
endif()

# Most of a file's time goes to headers and their templates, so a target's sources are compiled a layer
# at a time: model/routing with its subfolders, say, or a folder of tests. Names in unnamed namespaces
# must therefore differ within a layer. A file is compiled alone if it has pragmas, intrinsics,
# Boost.Math or the layer's second log component.
function(cflow_compile_by_layer target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CFLOW_UNITY} UNITY_BUILD_MODE GROUP
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "[.]cc$")
  set(logging)
  foreach(source ${sources})
    get_filename_component(folder ${source} DIRECTORY)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    string(REGEX REPLACE "^contrib/cflow/(model/[^/]+|formats|report|tool).*" "\\1" layer ${folder})
    string(MAKE_C_IDENTIFIER ${layer} group)
    file(STRINGS ${source} alone REGEX "pragma GCC diagnostic|immintrin|boost/math")
    file(STRINGS ${source} logs REGEX "NS_LOG_COMPONENT_DEFINE")
    if(NOT alone AND NOT (logs AND group IN_LIST logging))
      set_source_files_properties(${source} TARGET_DIRECTORY ${target}
                                  PROPERTIES UNITY_GROUP ${group})
    endif()
    if(logs)
      list(APPEND logging ${group})
    endif()
  endforeach()
endfunction()

function(cflow_optimize_lightly target level)
  if(NOT CMAKE_BUILD_TYPE)
    target_compile_options(${target} PRIVATE ${level})
  endif()
endfunction()

# The standard headers that most sources include, and any further ones that are named.
function(cflow_precompile target)
  set(headers algorithm array cmath deque filesystem functional iomanip iostream map memory numeric
      optional set sstream vector ${ARGN})
  list(TRANSFORM headers REPLACE ".+" "<\\0>")
  target_precompile_headers(${target} PRIVATE ${headers})
endfunction()
