# CPack runs this once it has laid out the package's files.

execute_process(
  COMMAND ${CMAKE_CURRENT_LIST_DIR}/notices.sh
          ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share/doc/dspc/third-party
  COMMAND_ERROR_IS_FATAL ANY)
