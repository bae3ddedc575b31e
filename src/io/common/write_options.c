/* The public calls that set the options of writing, and the check of those against a format. */
#include "io/common/write_options.h"

#include "base/argument.h"
#include "base/context.h"
#include "base/host.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

fh_write_options *fh_write_options_new(void)
{
    return fh_allocate_zeroed(1, sizeof(fh_write_options));
}

void fh_write_options_free(fh_write_options *options)
{
    if (options)
        fh_number_clear(&options->tolerance);
    fh_free(options);
}

void fh_write_options_set_summary(fh_write_options *options, int summary)
{
    options->summary = summary != 0;
}

void fh_write_options_set_colour_by_kind(fh_write_options *options, int colour)
{
    options->colour_by_kind = colour != 0;
}

/* Takes over the number. */
static fh_status set_tolerance(fh_context *context, fh_write_options *options, fh_number tolerance)
{
    if ((tolerance.form == FH_NUMBER_BIG ? mpq_sgn(tolerance.big) : tolerance.mantissa) <= 0) {
        fh_number_clear(&tolerance);
        return FH_FAIL(context, FH_ERROR_INPUT, "the tolerance must be positive and finite");
    }
    fh_number_clear(&options->tolerance);
    options->tolerance = tolerance;
    return FH_OK;
}

fh_status fh_write_options_set_tolerance(fh_context *context, fh_write_options *options,
                                         double tolerance)
{
    if (!options)
        return fh_null_argument(context, "options");
    fh_host host;
    fh_host_enter(&host);
    const fh_number number = fh_number_from_double(isfinite(tolerance) ? tolerance : 0);
    fh_host_leave(&host);
    return set_tolerance(context, options, number);
}

fh_status fh_write_options_set_tolerance_text(fh_context *context, fh_write_options *options,
                                              const char *tolerance)
{
    if (!options || !tolerance)
        return fh_null_argument(context, "options or tolerance");
    fh_number number;
    const char *cause = fh_number_parse(&number, tolerance, strlen(tolerance));
    if (cause)
        return FH_FAIL(context, FH_ERROR_INPUT, "the tolerance \"%.40s\" %s", tolerance, cause);
    return set_tolerance(context, options, number);
}

fh_status fh_write_options_check(fh_context *context, const fh_write_options **options,
                                 fh_format format)
{
    static const fh_write_options defaults = {0};
    if (!*options)
        *options = &defaults;
    if ((unsigned)format > FH_FORMAT_WKB)
        return FH_FAIL(context, FH_ERROR_INPUT, "there is no output format %d", (int)format);
    if ((*options)->summary && format != FH_FORMAT_TEXT && format != FH_FORMAT_JSON)
        return FH_FAIL(context, FH_ERROR_INPUT, "a summary can be written as text or JSON only");
    return FH_OK;
}
