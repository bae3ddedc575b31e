/* The inside of the options of writing. */
#ifndef FH_IO_COMMON_WRITE_OPTIONS_H
#define FH_IO_COMMON_WRITE_OPTIONS_H

#include "predicates/numbers/number.h"

#include <foothold/write.h>

/* All zeros are the defaults. */
struct fh_write_options {
    bool summary, colour_by_kind;
    fh_number tolerance; /* 0 unless set */
};

/* Fails for an unknown format, and for a summary in a format that has none. Replaces NULL options
 * by the defaults. */
fh_status fh_write_options_check(fh_context *context, const fh_write_options **options,
                                 fh_format format);

#endif
