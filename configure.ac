AC_PREREQ([2.69])
AC_INIT([foothold], [1.1.0])
AC_CONFIG_SRCDIR([include/foothold/foothold.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability -Wno-override])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_SED
AC_SYS_LARGEFILE
AM_PROG_AR
: ${AR_FLAGS=cr}
LT_INIT

FH_REQUIRE_64_BIT_LONG
FH_REQUIRE_IEEE_ARITHMETIC
FH_FEATURE_MACROS
FH_MAXRSS
FH_LINKER_WRAP

AC_SEARCH_LIBS([sqrt], [m])
FH_REQUIRE_LIBRARY([GMP], [gmp.h], [gmp], [__gmpz_init], [libgmp-dev])
FH_REQUIRE_LIBRARY([MPFR 4], [mpfr.h], [mpfr], [mpfr_free_cache2], [libmpfr-dev])
FH_REQUIRE_LIBRARY([FLINT], [flint/flint.h], [flint], [fmpz_poly_gcd], [libflint-dev])
FH_REQUIRE_LIBRARY([YAJL], [yajl/yajl_parse.h], [yajl], [yajl_alloc], [libyajl-dev])

dnl What only tests and benchmarks need is looked up when they are built.
AC_ARG_VAR([PKG_CONFIG], [pkg-config, which finds Check and GEOS for the tests])
AC_ARG_VAR([PYTHON], [Python 3, for the tests of the command and for the benchmark])
: ${PKG_CONFIG=pkg-config} ${PYTHON=python3}
AC_SUBST([CHECK_LIBS], ['$(shell $(PKG_CONFIG) --libs check)'])
AC_SUBST([GEOS_LIBS], ['$(shell $(PKG_CONFIG) --libs geos)'])

AC_CONFIG_FILES([GNUmakefile])
AC_OUTPUT
