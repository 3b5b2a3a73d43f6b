find_package(Boost 1.74 CONFIG REQUIRED)
dspc_add_tests(applications
  SOURCES betweenness_test.cpp brandes_test.cpp parts_test.cpp paths_test.cpp recommend_test.cpp
          single_source_test.cpp vertex_betweenness_test.cpp
  LIBRARIES dspc_adapter Boost::headers)
