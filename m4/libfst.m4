# MVLSEQ_FIND_LIBFST
#
# Finds GTKWave's libfst: sources given by --with-fst-src, else the pkg-config
# module, else the sources that Verilator installs. A bare -lfst is never tried,
# because OpenFST, an unrelated library, has that name too.
#
# Sets FST_CFLAGS, FST_LIBS, FST_SRC and the conditional BUILD_LIBFST.
AC_DEFUN([MVLSEQ_FIND_LIBFST], [
AC_ARG_WITH([fst-src],
  [AS_HELP_STRING([--with-fst-src=DIR], [compile libfst from the fstapi.c in DIR])],
  [FST_SRC=$withval], [FST_SRC=])

AS_IF([test -n "$FST_SRC"], [
  test -f "$FST_SRC/src/fstapi.c" && FST_SRC=$FST_SRC/src
  test -f "$FST_SRC/fstapi.c" || AC_MSG_ERROR([--with-fst-src: there is no fstapi.c in $FST_SRC])
  FST_SRC=`cd "$FST_SRC" && pwd`
], [
  PKG_CHECK_MODULES([FST], [libfst], [], [
    AC_MSG_CHECKING([for the libfst that Verilator ships])
    FST_SRC=`verilator --getenv VERILATOR_ROOT 2>/dev/null`/include/gtkwave
    AS_IF([test -f "$FST_SRC/fstapi.c"], [AC_MSG_RESULT([$FST_SRC])], [
      AC_MSG_RESULT([no])
      AC_MSG_ERROR([GTKWave's libfst is missing: install the package verilator, which ships
its sources, or give --with-fst-src=DIR. Debian's libfst-dev is OpenFST, which is unrelated.])
    ])
  ])
])

AS_IF([test -n "$FST_SRC"], [
  FST_CFLAGS="-isystem $FST_SRC"
  AC_FUNC_FSEEKO
  AC_CHECK_HEADERS([alloca.h])
  AC_CHECK_FUNCS([realpath])
])
AC_SUBST([FST_SRC])
AM_CONDITIONAL([BUILD_LIBFST], [test -n "$FST_SRC"])
])
