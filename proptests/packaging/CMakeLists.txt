# Sanitized libraries link only into sanitized programs.
if(NOT DSPC_INSTALL OR DSPC_SANITIZE)
  return()
endif()

foreach(way installed fuzzed fetched deb lacking)
  add_test(NAME Packaging.${way}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/use.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(Packaging.${way} PROPERTIES
    LABELS packaging SKIP_RETURN_CODE 77 ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
endforeach()
# These write the build folder's install manifest.
set_tests_properties(Packaging.installed Packaging.fuzzed Packaging.deb
                     PROPERTIES RESOURCE_LOCK install)
