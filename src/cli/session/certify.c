/* --verify: checks a result before any of it is written. */
#include "cli/process/report.h"
#include "cli/session/session.h"

#include <foothold/verify.h>

static fh_status announce(cli_session *session, const char *result, fh_status verdict)
{
    cli_stats_lap(&session->stats, "verify");
    if (verdict == FH_REJECTED)
        cli_say("the %s fails --verify, so nothing is written", result);
    else if (verdict == FH_OK && !session->request.given[CLI_QUIET])
        cli_say("the %s is verified", result);
    return verdict;
}

fh_status cli_certify_freespace(cli_session *session, const fh_freespace *space)
{
    if (!session->request.given[CLI_VERIFY])
        return FH_OK;
    return announce(session, "free space", fh_freespace_verify(session->context, space));
}

fh_status cli_certify_plan(cli_session *session, const fh_plan *plan)
{
    if (!session->request.given[CLI_VERIFY])
        return FH_OK;
    return announce(session, "plan", fh_plan_verify(session->context, plan));
}
