dspc_add_tests(runner
  SOURCES campaign_test.cpp cases_test.cpp command_subject_test.cpp formats_test.cpp
          generators_test.cpp hints_test.cpp persistent_test.cpp report_test.cpp runner_test.cpp
          shrink_test.cpp shrinking_goal_test.cpp statement_test.cpp verify_test.cpp
          answers_test.cpp
  LIBRARIES dspc_verify)
target_compile_definitions(runner_tests PRIVATE EXAMPLE_SUBJECT="$<TARGET_FILE:example_subject>")
add_dependencies(runner_tests example_subject)
