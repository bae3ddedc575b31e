/* The options of a computation, as the library holds them. */
#ifndef FH_FREESPACE_OPTIONS_H
#define FH_FREESPACE_OPTIONS_H

#include <foothold/freespace.h>
#include <gmp.h>

struct fh_options {
    mpq_t reach_squared; /* 0 until set */
    unsigned digits;
    fh_arithmetic arithmetic;
};

/* Reads a positive decimal, p/q or sqrt(Q). */
fh_status fh_reach_parse(fh_context *context, mpq_ptr reach_squared, const char *text);

/* Fails unless a reach has been set. */
fh_status fh_options_check(fh_context *context, const fh_options *options);

#endif
