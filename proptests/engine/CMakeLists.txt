dspc_add_tests(engine
  SOURCES batch_test.cpp cliffs_test.cpp estimate_test.cpp index_test.cpp kernels_test.cpp
          large_values_test.cpp memory_test.cpp numbers_test.cpp order_test.cpp parallel_test.cpp
          scaling_test.cpp search_test.cpp tree_test.cpp
  LIBRARIES dspc_adapter)
target_include_directories(engine_tests PRIVATE ${PROJECT_SOURCE_DIR}/engine/src)

# Under ThreadSanitizer the engine does not use TBB.
if(NOT DSPC_SANITIZE MATCHES "thread")
  find_package(TBB REQUIRED)
  target_sources(engine_tests PRIVATE callers_tbb_test.cpp)
  target_link_libraries(engine_tests PRIVATE TBB::tbb)
endif()

# It replaces operator new, as the sanitizers do.
if(NOT DSPC_SANITIZE MATCHES "thread")
  dspc_add_tests(allocation SOURCES allocation_test.cpp failing_new.cpp LIBRARIES dspc_adapter)
  set_source_files_properties(failing_new.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

# It replaces malloc.
if(NOT DSPC_SANITIZE)
  dspc_add_tests(scotch SOURCES scotch_test.cpp LIBRARIES dspc_adapter)
endif()
