file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(dspc_reference STATIC ${sources})
add_library(dspc::reference ALIAS dspc_reference)
dspc_target(dspc_reference)
set_target_properties(dspc_reference PROPERTIES EXPORT_NAME reference POSITION_INDEPENDENT_CODE ON
                      UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# Boost.Graph is slow to compile, and this way it compiles beside the rest.
set_source_files_properties(src/oracles/naive_counter.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The engine's headers are out of reach on purpose: a fault in shared code would be invisible.
target_include_directories(dspc_reference
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_compile_options(dspc_reference PRIVATE -fno-semantic-interposition)
target_link_libraries(dspc_reference
  PRIVATE dspc::gmp fmt::fmt Threads::Threads $<BUILD_INTERFACE:Boost::headers>)
