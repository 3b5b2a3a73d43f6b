add_executable(example_subject example_subject.cpp)
dspc_target(example_subject)
target_link_libraries(example_subject PRIVATE Boost::headers)
