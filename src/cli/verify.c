/* foothold verify: checks a saved free space or plan. */
#include "cli/session.h"

#include <foothold/verify.h>

static fh_status write_verdict(fh_context *context, const void *result, cli_format format,
                               FILE *stream)
{
    (void)context;
    (void)format;
    const fh_content *content = result;
    (void)fprintf(stream, "the %s is verified\n",
                  *content == FH_CONTENT_PLAN ? "plan" : "free space");
    return FH_OK;
}

fh_status cli_verify(cli_session *session)
{
    fh_source *source = NULL;
    fh_content content = FH_CONTENT_TERRAIN;
    fh_status status = cli_open(session, session->request.file, &source);
    if (status == FH_OK)
        status = fh_source_identify(session->context, source, &content);
    if (status == FH_OK)
        status = fh_source_verify(session->context, source);
    fh_source_free(source);
    cli_stats_lap(&session->stats, "verify");
    return status == FH_OK ? cli_write(session, write_verdict, &content) : status;
}
