AC_PREREQ([2.69])
AC_INIT([mvlseq], [0.1.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AC_PROG_AWK
AC_SUBST([ARFLAGS], [cr])
AM_PROG_AR
AC_PROG_RANLIB
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg.m4 is missing: install pkgconf])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is missing: install pkgconf])])

AC_SEARCH_LIBS([log2], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
PKG_CHECK_MODULES([ZLIB], [zlib], [],
  [AC_MSG_ERROR([zlib is missing: install zlib1g-dev (Debian) or zlib-devel (Fedora)])])
PKG_CHECK_MODULES([LZMA], [liblzma], [],
  [AC_MSG_ERROR([liblzma is missing: install liblzma-dev (Debian) or xz-devel (Fedora)])])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.8], [],
  [AC_MSG_ERROR([Jansson is missing: install libjansson-dev (Debian) or jansson-devel (Fedora)])])
PKG_CHECK_MODULES([EXPAT], [expat], [],
  [AC_MSG_ERROR([Expat is missing: install libexpat1-dev (Debian) or expat-devel (Fedora)])])
MVLSEQ_FIND_LIBFST
MVLSEQ_FIND_CADICAL

# Only the tests and the benchmark need these; 'make check' says so if cmocka is missing.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])
AC_CHECK_PROGS([PYTHON], [python3], [python3])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
