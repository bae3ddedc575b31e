/* foothold reach: finds the least reach that joins two places, or holds one, and writes it. */
#include "cli/commands/table.h"
#include "cli/process/report.h"
#include "cli/session/position.h"
#include "io/stream/output.h"
#include "reach/least_reach.h"

enum { DEFAULT_DIGITS = 9 };

static const char *reason_of(const fh_least_reach *least)
{
    return least->outside_end ? "the goal lies outside the convex hull of the footholds"
                              : "the start lies outside the convex hull of the footholds";
}

static void put_line(fh_output *out, const char *name, const char *first, const char *between,
                     const char *second, const char *end)
{
    fh_put_format(out, "%-8s%s%s%s%s\n", name, first, between, second, end);
}

static void put_text(fh_output *out, const fh_least_reach *least)
{
    if (!fh_least_reach_exists(least)) {
        fh_put_format(out, "status  none\nreason  %s\n", reason_of(least));
        return;
    }
    const char *pair[2];
    fh_put(out, "status  found\n");
    if (least->reach)
        put_line(out, "reach", least->reach, "", "", least->has_neck ? "" : " (any reach will do)");
    fh_least_reach_bounds_text(least, &pair[0], &pair[1]);
    put_line(out, "bounds", pair[0], " to ", pair[1], "");
    fh_least_reach_neck_text(least, &pair[0], &pair[1]);
    if (pair[0])
        fh_put_format(out, "neck    %s(%s, %s)\n", least->neck_is_exact ? "" : "about ", pair[0],
                      pair[1]);
}

static void put_pair(fh_output *out, const char *name, const char *const pair[2])
{
    if (pair[0])
        fh_put_format(out, "\"%s\": [\"%s\", \"%s\"]", name, pair[0], pair[1]);
    else
        fh_put_format(out, "\"%s\": null", name);
}

static void put_json(fh_output *out, const fh_least_reach *least)
{
    const char *pair[2];
    fh_put(out, "{\"format\": \"foothold-reach\", \"version\": 1, \"reach\": ");
    if (least->reach)
        fh_put_json_string(out, least->reach);
    else
        fh_put(out, "null");
    fh_put(out, ",\n ");
    fh_least_reach_bounds_text(least, &pair[0], &pair[1]);
    put_pair(out, "bounds", pair);
    fh_put_format(out, ", \"status\": \"%s\",\n \"from\": ", pair[0] ? "found" : "none");
    fh_put_point(out, least->ends[0]);
    fh_put(out, ", \"to\": ");
    fh_put_point(out, least->ends[1]);
    fh_put(out, ",\n ");
    fh_least_reach_neck_text(least, &pair[0], &pair[1]);
    put_pair(out, "neck", pair);
    if (pair[0])
        fh_put_format(out, ", \"neck_is_exact\": %s", least->neck_is_exact ? "true" : "false");
    if (!fh_least_reach_exists(least))
        fh_put_format(out, ", \"reason\": \"%s\"", reason_of(least));
    fh_put(out, "}\n");
}

static fh_status write_answer(fh_context *context, const void *result, cli_format format,
                              FILE *stream)
{
    fh_output out = fh_output_open(context, fh_write_to_file, stream);
    (format == CLI_JSON ? put_json : put_text)(&out, result);
    return fh_output_close(&out);
}

static fh_status find_and_write(cli_session *session, fh_reach_request *request)
{
    fh_terrain *terrain = NULL;
    fh_freespace *space = NULL;
    fh_least_reach *least = NULL;
    fh_status status = cli_obtain_terrain(session, &terrain, &space);
    request->terrain = terrain;
    request->canonical = space ? space->canonical : NULL;
    if (status == FH_OK)
        status = fh_least_reach_answer(session->context, request, &least);
    cli_stats_lap(&session->stats, "reach");
    if (status == FH_OK)
        status = cli_write(session, write_answer, least);
    if (status == FH_OK && !fh_least_reach_exists(least)) {
        session->answer_is_no = true;
        cli_say("no reach will do: %s", reason_of(least));
    }
    fh_least_reach_free(least);
    fh_freespace_free(space);
    fh_terrain_free(terrain);
    return status;
}

static fh_status run(cli_session *session)
{
    cli_position ends[2] = {0};
    fh_reach_request request = {.texts = {ends[0].xy}, .digits = DEFAULT_DIGITS};
    fh_status status = cli_get_position(session, CLI_FROM, &ends[0]);
    if (status == FH_OK && session->request.given[CLI_TO]) {
        status = cli_get_position(session, CLI_TO, &ends[1]);
        request.texts[1] = ends[1].xy;
    }
    if (status == FH_OK)
        status = cli_get_count(session->context, &session->request, CLI_DIGITS, &request.digits);
    if (status == FH_OK)
        status = find_and_write(session, &request);
    fh_free(ends[0].copy);
    fh_free(ends[1].copy);
    return status;
}

const cli_command cli_reach_command = {
    .name = "reach",
    .usage = "FILE --from X,Y [--to X,Y]",
    .summary = "find the least reach that joins two places, and the neck",
    .description =
        "Finds the least reach at which the free space joins two places, or holds the\n"
        "one, and where the way is narrowest. It is exact among points, and enclosed to\n"
        "--digits with walls. Exits with 1 if no reach will do.\n\n" CLI_FILE_HELP,
    .examples = "  foothold reach trees.csv --from -1,-2 --to 30,1/3\n"
                "  foothold reach free.json --from 0,0 --digits 20 --format json\n",
    .options = CLI_READ_OPTIONS | CLI_OUTPUT_OPTIONS | CLI_BIT(CLI_FROM) | CLI_BIT(CLI_TO) |
               CLI_BIT(CLI_DIGITS),
    .formats = CLI_BIT(CLI_TEXT) | CLI_BIT(CLI_JSON),
    .run = run,
};
