find_package(nlohmann_json REQUIRED)

dspc_add_tests(command
  SOURCES shell.cpp usage_test.cpp build_test.cpp query_test.cpp update_test.cpp check_test.cpp
          verify_test.cpp applications_test.cpp bench_test.cpp durability_test.cpp
          limits_test.cpp tables_test.cpp layouts_test.cpp live_test.cpp
  LIBRARIES dspc::engine dspc_adapter dspc_forge nlohmann_json::nlohmann_json)
add_dependencies(command_tests dspc)
string(LENGTH "${DSPC_SANITIZE}" sanitized)
target_compile_definitions(command_tests PRIVATE
  DSPC_PROGRAM_FOLDER="$<TARGET_FILE_DIR:dspc>" DSPC_VERSION="${PROJECT_VERSION}"
  DSPC_SANITIZED=$<BOOL:${sanitized}>)
# These tests spend their time in other processes.
target_compile_options(command_tests PRIVATE -O0)

add_test(NAME Setup.WaitsForTheLockOfApt COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/apt_lock.sh)
set_tests_properties(Setup.WaitsForTheLockOfApt PROPERTIES LABELS command)

foreach(size usual large)
  add_test(NAME PublicAnswers.${size}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/answers.sh $<TARGET_FILE:dspc> ${size})
  set_tests_properties(PublicAnswers.${size} PROPERTIES LABELS data SKIP_RETURN_CODE 77)
endforeach()
