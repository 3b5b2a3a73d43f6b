# cmake --install, find_package(dspc), and the Debian package. See tools/docs/install.md.

include(CMakePackageConfigHelpers)

install(TARGETS dspc_engine dspc_reference EXPORT dspcTargets)
install(DIRECTORY engine/include/ reference/include/ TYPE INCLUDE)
if(TARGET dspc)
  install(TARGETS dspc)
endif()

# The pages keep their folders, so that the links between them hold.
install(FILES README.md TYPE DOC OPTIONAL)
foreach(folder engine/docs reference/docs tools/docs)
  install(DIRECTORY ${folder}/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder} OPTIONAL)
endforeach()
foreach(folder fuzz proptests reference)
  install(FILES ${folder}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder} OPTIONAL)
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dspc)
write_basic_package_version_file(dspcConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT dspcTargets NAMESPACE dspc:: DESTINATION ${package_folder})
# An export of its own, so that a program without the readers needs none of their packages.
if(TARGET dspc_io)
  install(TARGETS dspc_io EXPORT dspcIoTargets)
  install(DIRECTORY tools/io/include/ TYPE INCLUDE)
  install(EXPORT dspcIoTargets NAMESPACE dspc:: DESTINATION ${package_folder})
endif()
install(FILES ${CMAKE_CURRENT_LIST_DIR}/dspcConfig.cmake ${CMAKE_CURRENT_LIST_DIR}/GMP.cmake
              ${CMAKE_CURRENT_LIST_DIR}/Iconv.cmake ${CMAKE_CURRENT_LIST_DIR}/Scotch.cmake
              ${PROJECT_BINARY_DIR}/dspcConfigVersion.cmake
        DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The dspc maintainers")
  set(CPACK_PACKAGE_DESCRIPTION
      "The dspc command, the engine, reader and reference libraries with their headers,\nand the manual.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  # dpkg-shlibdeps finds what the command links. It loads libarchive later, and the static
  # libraries need the rest.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "libarchive13, libfmt-dev, libgmp-dev, libpugixml-dev, libscotch-dev, libtbb-dev, zlib1g-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, openmpi-bin")
  set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/Notices.cmake)
  include(CPack)
endif()
