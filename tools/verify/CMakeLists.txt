file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(dspc_verify STATIC ${sources})
dspc_target(dspc_verify)
set_target_properties(dspc_verify PROPERTIES POSITION_INDEPENDENT_CODE ON
                      UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# The reference does the work, so light optimization costs nothing.
target_compile_options(dspc_verify PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(dspc_verify PUBLIC include PRIVATE src)
target_link_libraries(dspc_verify PUBLIC dspc_adapter PRIVATE fmt::fmt)
