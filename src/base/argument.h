/* The failure of a public call that was given NULL for something it needs. */
#ifndef FH_BASE_ARGUMENT_H
#define FH_BASE_ARGUMENT_H

#include "base/context.h"

/* `names` lists the arguments of which one is NULL. */
static inline fh_status fh_null_argument(fh_context *context, const char *names)
{
    return FH_FAIL(context, FH_ERROR_INPUT, "the argument %s is NULL", names);
}

#endif
