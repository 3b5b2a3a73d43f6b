find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)

dspc_add_tests(io
  SOURCES archives_test.cpp changes_test.cpp exports_test.cpp formats_test.cpp input_test.cpp
          inputs_test.cpp library_test.cpp limits_test.cpp lists_test.cpp public_data_test.cpp
          shapes_test.cpp tables_test.cpp traces_test.cpp weights_test.cpp writers_test.cpp
  LIBRARIES dspc_io dspc_adapter LibArchive::LibArchive ZLIB::ZLIB)

# The system's Python, since that one sees the system's packages.
find_program(DSPC_SYSTEM_PYTHON python3 HINTS /usr/bin)
if(DSPC_SYSTEM_PYTHON)
  add_test(NAME RoundTrips
           COMMAND ${DSPC_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/round_trips.py $<TARGET_FILE:dspc>)
  set_tests_properties(RoundTrips PROPERTIES LABELS io SKIP_RETURN_CODE 77)
endif()
