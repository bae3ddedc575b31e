# FH_REQUIRE_LIBRARY(NAME, HEADER, LIBRARY, FUNCTION, DEBIAN-PACKAGE)
# Adds the library to LIBS, or stops and says how to get it.
AC_DEFUN([FH_REQUIRE_LIBRARY], [
  fh_found=no
  AC_CHECK_HEADER([$2], [AC_SEARCH_LIBS([$4], [$3], [fh_found=yes])], [], [/* alone */])
  AS_IF([test $fh_found = no],
    [AC_MSG_ERROR([$1 is required. On Debian it is the package $5, and 'make setup' installs it.])])
])

# FH_REQUIRE_IEEE_ARITHMETIC
# Stops if the flags let the compiler rearrange floating-point arithmetic, which would void every
# filter's error bound. Not all such flags define a macro, so they are also looked for by name.
AC_DEFUN([FH_REQUIRE_IEEE_ARITHMETIC], [
  AC_MSG_CHECKING([whether doubles follow IEEE 754])
  for fh_flag in $CC $CPPFLAGS $CFLAGS $LDFLAGS; do
    AS_CASE([$fh_flag],
      [-Ofast | -ffast-math | -ffp-model=fast | -funsafe-math-optimizations | \
       -fassociative-math | -freciprocal-math | -ffinite-math-only],
      [AC_MSG_RESULT([no])
       AC_MSG_ERROR([foothold cannot be exact under $fh_flag: build without it])])
  done
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include "$srcdir/src/base/host.h"]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([foothold needs doubles without fast math or excess precision])])
])

# FH_REQUIRE_64_BIT_LONG
# GMP, MPFR and FLINT take machine integers as longs, and we pass them 64 bits.
AC_DEFUN([FH_REQUIRE_64_BIT_LONG], [
  AC_MSG_CHECKING([whether longs and pointers have 64 bits])
  AC_COMPILE_IFELSE(
    [AC_LANG_PROGRAM([[typedef char fits[sizeof(long) == 8 && sizeof(void *) == 8 ? 1 : -1];]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([foothold needs 64-bit longs and pointers, which 32-bit systems and Windows lack])])
])

# FH_FEATURE_MACROS
# Sets FEATURE_MACROS to the strictest flags under which C11 sees POSIX 2008, the count of cores and
# the peak memory. The last two are extensions, which macOS and the BSDs hide from strict POSIX.
AC_DEFUN([FH_FEATURE_MACROS], [
  AC_CACHE_CHECK([for the feature macros to use], [fh_cv_feature_macros], [
    fh_cv_feature_macros=unknown
    fh_saved=$CPPFLAGS
    for fh_macros in -D_POSIX_C_SOURCE=200809L '-D_POSIX_C_SOURCE=200809L -D_DARWIN_C_SOURCE' ''; do
      CPPFLAGS="-std=c11 $fh_macros $fh_saved"
      AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
        #include <stdio.h>
        #include <sys/resource.h>
        #include <time.h>
        #include <unistd.h>
      ]], [[
        struct rusage usage;
        (void)fmemopen;
        (void)clock_gettime;
        return getrusage(RUSAGE_SELF, &usage) || usage.ru_maxrss < sysconf(_SC_NPROCESSORS_ONLN);
      ]])], [fh_cv_feature_macros=$fh_macros; break])
    done
    CPPFLAGS=$fh_saved])
  AS_IF([test "$fh_cv_feature_macros" = unknown],
    [AC_MSG_ERROR([foothold needs C11 and POSIX 2008, with _SC_NPROCESSORS_ONLN and ru_maxrss])])
  AC_SUBST([FEATURE_MACROS], [$fh_cv_feature_macros])
])

# FH_MAXRSS
# Defines FH_MAXRSS_UNIT. A program that has filled 32 MiB reads at least 2^24 only if the unit is a
# byte. A cross build goes by the system's name.
AC_DEFUN([FH_MAXRSS], [
  AC_REQUIRE([AC_CANONICAL_HOST])
  AC_CACHE_CHECK([for the bytes in a unit of ru_maxrss], [fh_cv_maxrss_unit], [
    AC_RUN_IFELSE([AC_LANG_PROGRAM([[
        #include <sys/resource.h>
        static volatile char block[1L << 25];
      ]], [[
        struct rusage usage;
        long i;
        for (i = 0; i < 1L << 25; i += 1024)
          block[i] = 1;
        return getrusage(RUSAGE_SELF, &usage) || usage.ru_maxrss < 1L << 24;
      ]])],
      [fh_cv_maxrss_unit=1],
      [fh_cv_maxrss_unit=1024],
      [AS_CASE([$host_os], [darwin*], [fh_cv_maxrss_unit=1], [fh_cv_maxrss_unit=1024])])])
  AC_DEFINE_UNQUOTED([FH_MAXRSS_UNIT], [$fh_cv_maxrss_unit], [The bytes in a unit of ru_maxrss.])
])

# FH_LINKER_WRAP
# Tests make allocations fail through the linker's --wrap, which that of macOS lacks. Defines
# FH_LINKER_WRAPS as 1 or 0, and the conditional LINKER_WRAPS.
AC_DEFUN([FH_LINKER_WRAP], [
  AC_CACHE_CHECK([whether the linker has --wrap], [fh_cv_linker_wraps], [
    fh_saved=$LDFLAGS
    LDFLAGS="$LDFLAGS -Wl,--wrap=fh_absent"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[
        int fh_absent(void);
        int __wrap_fh_absent(void);
        int __wrap_fh_absent(void) { return 0; }
      ]], [[return fh_absent();]])], [fh_cv_linker_wraps=yes], [fh_cv_linker_wraps=no])
    LDFLAGS=$fh_saved])
  AS_IF([test $fh_cv_linker_wraps = yes], [fh_wraps=1], [fh_wraps=0])
  AC_DEFINE_UNQUOTED([FH_LINKER_WRAPS], [$fh_wraps], [Whether the linker has --wrap.])
  AM_CONDITIONAL([LINKER_WRAPS], [test $fh_wraps = 1])
])
