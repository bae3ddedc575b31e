/* Numbers that a caller of the library passes in. They are 0 after a failure. */
#ifndef FH_PREDICATES_NUMBERS_NUMBER_ARGUMENT_H
#define FH_PREDICATES_NUMBERS_NUMBER_ARGUMENT_H

#include "base/context.h"
#include "predicates/numbers/number.h"

#include <math.h>
#include <string.h>

static inline fh_status fh_number_accept_double(fh_context *context, fh_number *number,
                                                double value)
{
    *number = (fh_number){0};
    if (!isfinite(value))
        return FH_FAIL(context, FH_ERROR_INPUT, "%s is not a finite number",
                       isnan(value) ? "NaN" : "infinity");
    *number = fh_number_from_double(value);
    return FH_OK;
}

static inline fh_status fh_number_accept_text(fh_context *context, fh_number *number,
                                              const char *text)
{
    const char *given = text ? text : "";
    const char *cause = fh_number_parse(number, given, strlen(given));
    return cause ? FH_FAIL(context, FH_ERROR_INPUT, "\"%.60s\" %s", given, cause) : FH_OK;
}

#endif
