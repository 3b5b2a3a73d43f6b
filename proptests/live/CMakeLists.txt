add_library(live_histories OBJECT history_test.cpp)
dspc_target(live_histories)
target_compile_options(live_histories PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(live_histories PRIVATE ${PROJECT_SOURCE_DIR}/proptests)
target_link_libraries(live_histories PUBLIC dspc_adapter GTest::gmock GTest::gtest_main)

dspc_add_tests(live SOURCES crash_test.cpp journal_test.cpp live_test.cpp
               LIBRARIES live_histories dspc_forge)

# The same histories must expose a LiveIndex that sends readers back before the labels are updated.
set(engine ${PROJECT_SOURCE_DIR}/engine/src)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${engine}/live/live_index.cpp)
file(READ ${engine}/live/live_index.cpp source)
set(update "report = s.index->apply(batch);")
string(REPLACE "${update}" "s.signpost.turn_to(Signpost::kIndex); ${update}" source "${source}")
file(CONFIGURE OUTPUT early_switch.cpp CONTENT "${source}" @ONLY)
add_executable(early_switch ${CMAKE_CURRENT_BINARY_DIR}/early_switch.cpp
               ${engine}/live/journal_writer.cpp)
target_include_directories(early_switch PRIVATE ${engine})
target_link_libraries(early_switch PRIVATE live_histories)
# A shell stands between, since the fault may well crash the program after it is reported.
add_test(NAME History.ExposesAnEarlySwitch
         COMMAND sh -c "\"$0\" --gtest_repeat=20 --gtest_break_on_failure 2>&1 | head -n 500"
                 $<TARGET_FILE:early_switch>)
set_tests_properties(History.ExposesAnEarlySwitch PROPERTIES LABELS live
  PASS_REGULAR_EXPRESSION "no state that the call overlapped|ThreadSanitizer: data race")
