/* The options of a computation: setting and checking the reach, the digits and the arithmetic. */
#include "freespace/options.h"

#include "base/argument.h"
#include "base/context.h"
#include "base/host.h"
#include "base/memory.h"
#include "predicates/numbers/number.h"

#include <math.h>
#include <string.h>

enum { DEFAULT_DIGITS = 9, MOST_DIGITS = 100000 };

fh_options *fh_options_new(void)
{
    fh_options *options = fh_allocate(1, sizeof *options);
    if (options) {
        *options = (fh_options){.digits = DEFAULT_DIGITS, .arithmetic = FH_ARITHMETIC_EXACT};
        mpq_init(options->reach_squared);
    }
    return options;
}

void fh_options_free(fh_options *options)
{
    if (options)
        mpq_clear(options->reach_squared);
    fh_free(options);
}

fh_status fh_reach_parse(fh_context *context, mpq_ptr reach_squared, const char *text)
{
    static const char root[] = "sqrt(";
    const size_t opening = sizeof root - 1;
    const size_t length = strlen(text);
    const bool rooted =
        length > opening && strncmp(text, root, opening) == 0 && text[length - 1] == ')';
    fh_number number = {0};
    const fh_number zero = {0};
    const char *cause = rooted ? fh_number_parse(&number, text + opening, length - opening - 1)
                               : fh_number_parse(&number, text, length);
    if (cause)
        return FH_FAIL(context, FH_ERROR_INPUT, "the reach \"%.60s\" %s", text, cause);
    const bool positive = fh_number_compare(&number, &zero) > 0;
    if (positive) {
        fh_number_get_mpq(reach_squared, &number);
        if (!rooted)
            mpq_mul(reach_squared, reach_squared, reach_squared);
    }
    fh_number_clear(&number);
    return positive ? FH_OK
                    : FH_FAIL(context, FH_ERROR_INPUT, "the reach \"%.60s\" is not positive", text);
}

fh_status fh_options_set_reach_text(fh_context *context, fh_options *options, const char *reach)
{
    if (!options)
        return fh_null_argument(context, "options");
    fh_host host;
    fh_host_enter(&host);
    const fh_status status = fh_reach_parse(context, options->reach_squared, reach ? reach : "");
    fh_host_leave(&host);
    return status;
}

fh_status fh_options_set_reach(fh_context *context, fh_options *options, double reach)
{
    if (!options)
        return fh_null_argument(context, "options");
    fh_host host;
    fh_host_enter(&host);
    const bool usable = isfinite(reach) && reach > 0;
    if (usable) {
        mpq_set_d(options->reach_squared, reach);
        mpq_mul(options->reach_squared, options->reach_squared, options->reach_squared);
    }
    fh_host_leave(&host);
    return usable ? FH_OK
                  : FH_FAIL(context, FH_ERROR_INPUT, "the reach must be positive and finite");
}

fh_status fh_options_set_digits(fh_context *context, fh_options *options, unsigned digits)
{
    if (!options)
        return fh_null_argument(context, "options");
    if (digits < 1 || digits > MOST_DIGITS)
        return FH_FAIL(context, FH_ERROR_INPUT, "digits must be from 1 to %d", MOST_DIGITS);
    options->digits = digits;
    return FH_OK;
}

fh_status fh_options_set_arithmetic(fh_context *context, fh_options *options,
                                    fh_arithmetic arithmetic)
{
    if (!options)
        return fh_null_argument(context, "options");
    if (arithmetic != FH_ARITHMETIC_EXACT && arithmetic != FH_ARITHMETIC_FLOAT)
        return FH_FAIL(context, FH_ERROR_INPUT, "the arithmetic must be exact or float");
    options->arithmetic = arithmetic;
    return FH_OK;
}

fh_status fh_options_check(fh_context *context, const fh_options *options)
{
    if (!options || mpq_sgn(options->reach_squared) <= 0)
        return FH_FAIL(context, FH_ERROR_INPUT, "no reach has been set");
    return FH_OK;
}
