/* foothold compare: holds the float build or another program against the exact free space. */
#include "cli/commands/table.h"
#include "cli/process/report.h"
#include "cli/session/session.h"
#include "io/common/write_options.h"
#include "terrain/terrain.h"

#include <float.h>
#include <foothold/compare.h>
#include <math.h>
#include <string.h>

typedef struct {
    fh_options *options;
    double tolerance;
    fh_terrain *terrain, *theirs, *small;
    fh_comparison *comparison;
} findings;

/* WKT is the shrunk terrain's format, and no report's. */
static fh_status write_findings(fh_context *context, const void *result, cli_format format,
                                FILE *stream)
{
    const findings *found = result;
    if (format == CLI_WKT)
        return fh_terrain_write_wkt(context, found->small, stream);
    return fh_comparison_write(context, found->comparison, cli_library_format(format), stream);
}

static fh_status read_settings(cli_session *session, findings *found)
{
    const cli_request *request = &session->request;
    const char *against = request->given[CLI_AGAINST];
    if (against && request->given[CLI_SHRINK])
        return CLI_BAD_USAGE(session->context, request,
                             "--shrink cannot run the program that wrote %s again: in C or Python, "
                             "shrink with that program as the test",
                             against);
    if (against && strcmp(against, "-") == 0 && strcmp(request->file, "-") == 0)
        return CLI_BAD_USAGE(session->context, request, "FILE and %s cannot both be standard input",
                             "--against");
    fh_write_options *writing = NULL;
    fh_status status = cli_require(session->context, request, CLI_REACH);
    if (status == FH_OK)
        status = cli_compute_options(session, &found->options);
    if (status == FH_OK)
        status = cli_write_options(session, &writing);
    if (status == FH_OK && request->given[CLI_TOLERANCE])
        found->tolerance = fmax(DBL_TRUE_MIN, fh_number_get_double(&writing->tolerance));
    fh_write_options_free(writing);
    return status;
}

static fh_status read_inputs(cli_session *session, findings *found)
{
    fh_context *context = session->context;
    fh_freespace *saved = NULL;
    fh_status status = cli_obtain_terrain(session, &found->terrain, &saved);
    if (status == FH_OK && saved)
        status = FH_FAIL(context, FH_ERROR_INPUT,
                         "%s is a saved free space, but compare starts from the terrain",
                         session->request.file);
    fh_freespace_free(saved);
    if (status != FH_OK || !session->request.given[CLI_AGAINST])
        return status;
    fh_source *source = NULL;
    found->theirs = fh_terrain_new();
    status = found->theirs ? cli_open(session, session->request.given[CLI_AGAINST], &source)
                           : fh_out_of_memory(context);
    if (status == FH_OK)
        status = fh_terrain_read(context, found->theirs, source, NULL);
    fh_source_free(source);
    return status;
}

static fh_status shrink_if_asked(cli_session *session, findings *found)
{
    const char *path = session->request.given[CLI_SHRINK];
    if (!path)
        return FH_OK;
    if (!session->answer_is_no) {
        session->outputs.count--;
        fh_note(session->context, "the two agree, so nothing was written to %s", path);
        return FH_OK;
    }
    const fh_status status = fh_terrain_shrink_float_failure(
        session->context, found->terrain, found->options, found->tolerance, &found->small);
    cli_stats_lap(&session->stats, "shrink");
    if (status == FH_OK)
        fh_note(session->context,
                "shrunk to %zu points, on which floats still fail: compare %s to see how",
                fh_terrain_point_count(found->small), path);
    return status;
}

static fh_status run(cli_session *session)
{
    findings found = {0};
    fh_status status = read_settings(session, &found);
    if (status == FH_OK && session->request.given[CLI_SHRINK])
        status = cli_outputs_add(session->context, &session->request, CLI_SHRINK, CLI_WKT,
                                 &session->outputs);
    if (status == FH_OK)
        status = read_inputs(session, &found);
    if (status == FH_OK)
        status = fh_compare(session->context, found.terrain, found.options, found.theirs,
                            found.tolerance, &found.comparison);
    if (status == FH_OK) {
        cli_stats_lap(&session->stats, "compare");
        session->answer_is_no = fh_comparison_count(found.comparison) > 0;
        status = shrink_if_asked(session, &found);
    }
    if (status == FH_OK)
        status = cli_write(session, write_findings, &found);
    fh_comparison_free(found.comparison);
    fh_terrain_free(found.small);
    fh_terrain_free(found.theirs);
    fh_terrain_free(found.terrain);
    fh_options_free(found.options);
    return status;
}

const cli_command cli_compare_command = {
    .name = "compare",
    .usage = "FILE --reach R [--against THEIRS]",
    .summary = "find where floats, or another program, go wrong",
    .description =
        "Computes the free space exactly and in doubles, and reports what differs and\n"
        "where, with a decision that doubles got wrong. Exits with 0 if the two agree,\n"
        "and 1 if not. The tolerance is how far a boundary may stray (default R/1000).\n\n"
        "FILE holds footholds, in any format that freespace reads; - is standard input.\n",
    .examples = "  foothold compare stones.wkt --reach 1 -o - -o where.svg\n"
                "  foothold compare stones.wkt -r 1 --shrink small.wkt\n"
                "  ./theirs | foothold compare trees.csv -r 2.5 --against - --tolerance 0.01\n",
    .options = CLI_READ_OPTIONS | CLI_OUTPUT_OPTIONS | CLI_BIT(CLI_REACH) | CLI_BIT(CLI_DIGITS) |
               CLI_BIT(CLI_TOLERANCE) | CLI_BIT(CLI_AGAINST) | CLI_BIT(CLI_SHRINK),
    .formats = CLI_BIT(CLI_TEXT) | CLI_BIT(CLI_JSON) | CLI_BIT(CLI_SVG),
    .run = run,
};
