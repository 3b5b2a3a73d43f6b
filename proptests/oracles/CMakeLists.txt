find_package(TBB REQUIRED)

dspc_add_tests(oracles
  SOURCES betweenness_test.cpp checkers_test.cpp flaws_test.cpp oracles_test.cpp
          other_labels_test.cpp paper_test.cpp
          published_test.cpp structure_test.cpp tbb_test.cpp types_test.cpp
  LIBRARIES dspc::reference dspc_adapter TBB::tbb)
