file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(dspc_io STATIC ${sources})
add_library(dspc::io ALIAS dspc_io)
dspc_target(dspc_io)
# The sources are small beside the headers that they all include.
set_target_properties(dspc_io PROPERTIES EXPORT_NAME io POSITION_INDEPENDENT_CODE ON
                      UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(src/formats/json_events.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT DSPC_INSTALL)
  set_target_properties(dspc_io PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
target_include_directories(dspc_io
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
# libarchive is loaded when a file needs it, and not linked: see src/input/libarchive.hpp.
target_include_directories(dspc_io SYSTEM PRIVATE ${LibArchive_INCLUDE_DIRS})
target_compile_options(dspc_io PRIVATE -fno-semantic-interposition)
target_link_libraries(dspc_io
  PUBLIC dspc::engine dspc::reference
  PRIVATE fmt::fmt Iconv::Iconv pugixml::pugixml ZLIB::ZLIB ${CMAKE_DL_LIBS}
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
