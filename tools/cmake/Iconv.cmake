# Prepares find_package(Iconv). A prefix such as conda's may hold GNU libiconv, whose header then
# hides the C library's, while CMake would link only the latter. The installed package uses this
# file too.

find_file(DSPC_ICONV_HEADER iconv.h)
if(DSPC_ICONV_HEADER)
  file(STRINGS ${DSPC_ICONV_HEADER} DSPC_GNU_ICONV REGEX "^#define _LIBICONV_VERSION")
  if(DSPC_GNU_ICONV AND NOT DEFINED Iconv_IS_BUILT_IN)
    set(Iconv_IS_BUILT_IN FALSE)
  endif()
endif()
