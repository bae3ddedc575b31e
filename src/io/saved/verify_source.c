/* Verifies a saved file of either format. */
#include "base/argument.h"
#include "base/host.h"
#include "io/saved/freespace_parse.h"
#include "io/stream/source.h"

#include <foothold/verify.h>

static fh_status name_source(fh_context *context, const fh_source *source, fh_status verdict)
{
    return verdict == FH_REJECTED ? FH_FAIL(context, verdict, "%s: %s", fh_source_name(source),
                                            fh_context_message(context))
                                  : verdict;
}

static fh_status verify_freespace(fh_context *context, fh_source *source)
{
    fh_freespace *space = NULL;
    fh_claims claims = {0};
    fh_status status = fh_freespace_parse(context, source, &space, &claims);
    claims.lists_components = true;
    if (status == FH_OK)
        status = name_source(context, source, fh_claims_verify(context, space, &claims));
    fh_claims_clear(&claims);
    fh_freespace_free(space);
    return status;
}

static fh_status verify_plan(fh_context *context, fh_source *source)
{
    fh_plan *plan = NULL;
    fh_status status = fh_plan_read(context, source, &plan);
    if (status == FH_OK)
        status = name_source(context, source, fh_plan_verify(context, plan));
    fh_plan_free(plan);
    return status;
}

fh_status fh_source_verify(fh_context *context, fh_source *source)
{
    if (!source)
        return fh_null_argument(context, "source");
    fh_host host;
    fh_host_enter(&host);
    fh_content content = FH_CONTENT_TERRAIN;
    fh_status status = fh_source_identify(context, source, &content);
    if (status == FH_OK && content == FH_CONTENT_FREESPACE)
        status = verify_freespace(context, source);
    else if (status == FH_OK && content == FH_CONTENT_PLAN)
        status = verify_plan(context, source);
    else if (status == FH_OK)
        status =
            FH_FAIL(context, FH_ERROR_INPUT, "%s: this is not a free space or a plan saved as JSON",
                    fh_source_name(source));
    fh_host_leave(&host);
    return status;
}
