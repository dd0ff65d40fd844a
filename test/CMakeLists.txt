# SPDX-License-Identifier: GPL-2.0-or-later

add_subdirectory(benchmarks)

find_package(GTest CONFIG QUIET)
if(NOT TARGET GTest::gmock_main)
  message(STATUS "No tests: they need libgtest-dev and libgmock-dev")
  return()
endif()

# Tests take far longer to compile than to run.
add_compile_options(-O0)
add_custom_target(tests)
add_dependencies(tests programs)

# Tests run at the top of the repository, and find the programs in $CFLOW_BIN.
function(cflow_add_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1800
                       ENVIRONMENT CFLOW_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endfunction()

# One program for each folder of *-test.cc files: test/routing becomes bin/routing-test.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*-test.cc)
list(TRANSFORM suites REPLACE "/.*" "")
list(REMOVE_DUPLICATES suites)
foreach(suite ${suites})
  file(GLOB files CONFIGURE_DEPENDS ${suite}/*.cc)
  add_executable(${suite}-test ${files})
  cflow_compile_by_layer(${suite}-test)
  target_include_directories(${suite}-test PRIVATE .)
  target_link_libraries(${suite}-test PRIVATE cflow ${script_libraries} ${cflow_libraries}
                                              GTest::gmock_main)
  add_dependencies(tests ${suite}-test)
  if(suite MATCHES "^(tool|study|compatibility)$" AND TARGET cflow-tool)
    add_dependencies(${suite}-test cflow-tool)
  endif()
  cflow_add_test(${suite} ${suite}-test --gtest_brief=1)
endforeach()

file(GLOB suite CONFIGURE_DEPENDS ${cflow_module}/test/*.cc)
if(suite)
  add_executable(test-runner test-runner.cc ${suite})
  target_link_libraries(test-runner PRIVATE cflow ${script_libraries})
  add_dependencies(tests test-runner)
  cflow_add_test(ns3-suite test-runner --suite=cflow --verbose)
  # The runner exits with 0 even when it has run nothing.
  set_tests_properties(ns3-suite PROPERTIES PASS_REGULAR_EXPRESSION "PASS cflow "
                                            FAIL_REGULAR_EXPRESSION "FAIL|Sanitizer")
endif()

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cc)
foreach(example ${examples})
  get_filename_component(name ${example} NAME_WE)
  cflow_add_test(${name} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${name})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "Validation inconclusive")
endforeach()
