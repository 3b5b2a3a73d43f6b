# The extension module. pip starts from this file, which then adds the rest of the project. With
# DSPC_BUILD_PYTHON it is the other way round, and the package lands in python/ in the build folder.

cmake_minimum_required(VERSION 3.25)
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  project(dspc_python LANGUAGES NONE)
  option(DSPC_PYTHON_STANDALONE "For a wheel: link all that is loaded" OFF)
  set(root ${CMAKE_CURRENT_SOURCE_DIR}/native)
  if(NOT EXISTS ${root})
    cmake_path(SET root NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../..)
  endif()

  include(CheckLanguage)
  check_language(CXX)
  if(NOT CMAKE_CXX_COMPILER)  # Without one, CMake cannot tell which libraries are there.
    file(READ ${root}/tools/setup.sh setup)
    string(REGEX MATCH "build_packages=\\(([^)]*)" packages "${setup}")
    string(REGEX REPLACE "[ \n]+" " " packages "${CMAKE_MATCH_1}")
    message(FATAL_ERROR "dspc needs a C++20 compiler, and some libraries. On Debian 12, Ubuntu 24.04 "
                        "or later, this installs them:\n  sudo apt install ${packages} python3-dev")
  endif()
  enable_language(CXX)

  set(DSPC_BUILD_TOOLS ON)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)  # For libraries in a prefix, such as conda's.
  add_subdirectory(${root} native EXCLUDE_FROM_ALL)
  get_directory_property(dspc_VERSION DIRECTORY ${root} DEFINITION PROJECT_VERSION)
endif()

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(dspc_python NB_SUPPRESS_WARNINGS ${sources})
dspc_target(dspc_python)
set_target_properties(dspc_python PROPERTIES OUTPUT_NAME _core
                      UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# One unit compiles much faster, and nanobind is written to allow it.
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(dspc_python PRIVATE DSPC_VERSION="${dspc_VERSION}")
target_link_libraries(dspc_python PRIVATE dspc_adapter dspc_verify dspc::io)
# The libraries' symbols stay private, so that they cannot clash with another module's.
target_link_options(dspc_python PRIVATE LINKER:--exclude-libs,ALL)

if(NOT PROJECT_NAME STREQUAL dspc_python)
  set(package ${PROJECT_BINARY_DIR}/python/dspc)
  set_target_properties(dspc_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package})
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/src/dspc src/dspc/*.*)
  foreach(file IN LISTS files)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/src/dspc/${file} ${package}/${file} SYMBOLIC)
  endforeach()
  return()
endif()

install(TARGETS dspc_python DESTINATION dspc COMPONENT python)
install(TARGETS dspc DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
if(DSPC_PYTHON_STANDALONE)
  # The readers load libarchive when they need it, and auditwheel bundles only what is linked.
  find_package(LibArchive REQUIRED)
  foreach(target dspc dspc_python)
    target_link_options(${target} PRIVATE
      "LINKER:--push-state,--no-as-needed,${LibArchive_LIBRARIES},--pop-state")
  endforeach()
endif()
