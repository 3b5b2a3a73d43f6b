file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(dspc_engine STATIC ${sources})
add_library(dspc::engine ALIAS dspc_engine)
dspc_target(dspc_engine)
# A unit for each folder: quicker to compile, and calls between its files can be inlined.
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
set_target_properties(dspc_engine PROPERTIES EXPORT_NAME engine POSITION_INDEPENDENT_CODE ON
                      UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(dspc_engine
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_include_directories(dspc_engine SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_compile_options(dspc_engine PRIVATE -fno-semantic-interposition)
target_link_libraries(dspc_engine PRIVATE TBB::tbb Threads::Threads dspc::scotch
                                          $<BUILD_INTERFACE:Boost::headers>)
if(DSPC_SANITIZE MATCHES "thread")
  target_compile_definitions(dspc_engine PRIVATE DSPC_PLAIN_THREADS)
endif()
# Assertions are on wherever faults are hunted, whatever the build type.
if(DSPC_SANITIZE OR DSPC_FUZZ_COVERAGE)
  target_compile_options(dspc_engine PRIVATE -UNDEBUG)
endif()
