# MVLSEQ_FIND_CADICAL
#
# CaDiCaL has no pkg-config module, and is a C++ library behind a C header, so
# it needs one of the C++ runtimes too. Sets CADICAL_LIBS.
AC_DEFUN([MVLSEQ_FIND_CADICAL], [
AC_CACHE_CHECK([how to link CaDiCaL], [mvlseq_cv_cadical_libs], [
  mvlseq_cv_cadical_libs=no
  mvlseq_saved_libs=$LIBS
  for mvlseq_libs in "-lcadical -lstdc++ -lm" "-lcadical -lc++ -lm"; do
    LIBS="$mvlseq_libs $mvlseq_saved_libs"
    AC_LINK_IFELSE(
      [AC_LANG_PROGRAM([[#include <ccadical.h>]], [[ccadical_release(ccadical_init());]])],
      [mvlseq_cv_cadical_libs=$mvlseq_libs; break])
  done
  LIBS=$mvlseq_saved_libs
])
AS_IF([test "$mvlseq_cv_cadical_libs" = no], [AC_MSG_ERROR(
  [CaDiCaL is missing: install libcadical-dev and g++ (Debian) or cadical-devel (Fedora)])])
AC_SUBST([CADICAL_LIBS], [$mvlseq_cv_cadical_libs])
])
