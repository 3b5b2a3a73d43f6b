# Where reference/proof/build.sh puts it.
set(proved_check ${PROJECT_SOURCE_DIR}/build/bin/proved_check)

# A copy of the C++ rule, under another name, with a switch for each fault of planted.hpp. If the
# rule loses a line that a fault replaces, that fault is not caught, and its test fails.
set(rule_file ${PROJECT_SOURCE_DIR}/reference/src/check/local_rule.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rule_file})
file(READ ${rule_file} rule)
macro(plant fault right wrong)
  string(REPLACE "${right}" "(test::planted == test::Fault::${fault} ? ${wrong} : ${right})"
         rule "${rule}")
endmacro()
plant(ties_lose "options_.distances_only ? length + 1 : length" "length + 1")
plant(two_neighbours_skip_detours "adjacency_.arcs(vertex, side).size() == 1"
      "adjacency_.arcs(vertex, side).size() <= 2")
plant(beaten_labels_pass "found != candidates_[hub] || !stands(hub)" "found != candidates_[hub]")
plant(large_counts_look_alike "found != candidates_[hub]"
      "found.distance != candidates_[hub].distance ||
       found.count.to_uint64() != candidates_[hub].count.to_uint64()")
plant(missing_labels_pass "!detours_.holds(hub)" "false")
plant(wrong_flags_pass "label.canonical != Canonical::unstated" "false")
file(CONFIGURE OUTPUT planted_rule.cpp CONTENT "#include \"proof/planted.hpp\"\n${rule}" @ONLY)

dspc_add_tests(proof
  SOURCES agreement_test.cpp ${CMAKE_CURRENT_BINARY_DIR}/planted_rule.cpp
  LIBRARIES dspc::reference)
target_include_directories(proof_tests PRIVATE ${PROJECT_SOURCE_DIR}/reference/src)
target_compile_definitions(proof_tests PRIVATE
  DSPC_PROVED_CHECK="${proved_check}" LocalRule=PlantedRule report_confirmed=report_planted)

foreach(case exports refusals long_lists assumptions public_graph)
  add_test(NAME ProvedCheck.${case}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/proved_check.sh
                   ${proved_check} $<TARGET_FILE:dspc> ${case})
  set_tests_properties(ProvedCheck.${case} PROPERTIES LABELS proof SKIP_RETURN_CODE 77)
endforeach()
set_tests_properties(ProvedCheck.public_graph PROPERTIES LABELS "proof;data")
