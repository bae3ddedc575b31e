/* foothold verify: checks a saved free space or plan. */
#include "cli/commands/table.h"
#include "cli/session/session.h"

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

static fh_status run(cli_session *session)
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

const cli_command cli_verify_command = {
    .name = "verify",
    .usage = "RESULT.json",
    .summary = "check a saved free space or plan",
    .description =
        "Checks a saved free space or plan against the terrain inside the file, in exact\n"
        "arithmetic and by other means than those that made it. Exits with 1, and names\n"
        "the first thing that is wrong, if it fails.\n",
    .examples = "  foothold verify free.json\n"
                "  foothold freespace trees.csv -r 2.5 --format json | foothold verify -\n",
    .formats = CLI_BIT(CLI_TEXT),
    .run = run,
};
