file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_executable(dspc ${sources})
dspc_target(dspc)
# Two units, so that CLI11 and nlohmann-json are each compiled once. The libraries do the work, so
# light optimization costs nothing.
set_target_properties(dspc PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(src/parsing/parse.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(dspc PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(dspc PRIVATE DSPC_VERSION="${PROJECT_VERSION}")
target_include_directories(dspc PRIVATE src)
target_link_libraries(dspc PRIVATE dspc_adapter dspc_bench dspc_io dspc_verify
                      CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json dspc::gmp)
# Each shared library adds to the time of a single query, which is mostly starting up.
target_link_options(dspc PRIVATE LINKER:--as-needed,-O1)
