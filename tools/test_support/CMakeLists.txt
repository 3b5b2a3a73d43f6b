# The state machine and the update fuzzer make their calls through this.
add_library(dspc_trial STATIC src/trial.cpp src/views.cpp)
dspc_target(dspc_trial)
set_target_properties(dspc_trial PROPERTIES UNITY_BUILD ON)
target_include_directories(dspc_trial PUBLIC include)
target_link_libraries(dspc_trial PUBLIC dspc_adapter)
