/* foothold locate: reads query points, and writes where each lies in the free space. */
#include "cli/commands/table.h"
#include "cli/session/session.h"
#include "io/stream/output.h"
#include "io/stream/source.h"
#include "io/terrain/query_points.h"
#include "io/text/locate_csv.h"

#include <string.h>

static fh_status read_text(fh_context *context, fh_terrain *queries, const char *name, fh_text text,
                           const fh_read_options *options)
{
    fh_source *source = NULL;
    fh_status status = fh_source_from_memory(context, text.text, text.length, name, &source);
    if (status == FH_OK)
        status = fh_points_read(context, queries, source, options);
    fh_source_free(source);
    return status;
}

/* The reading options may have been meant for FILE alone, so queries that they do not fit are read
 * without them. If that fails too, either message may be the one that helps. */
static fh_status read_either_way(fh_context *context, fh_terrain *queries, fh_source *source,
                                 const fh_read_options *options)
{
    const char *name = fh_source_name(source);
    fh_text text = {0};
    fh_status status = fh_source_peek(context, source, SIZE_MAX, &text);
    if (status != FH_OK)
        return status;
    status = read_text(context, queries, name, text, options);
    if (status != FH_ERROR_INPUT)
        return status;

    char first[1024];
    (void)snprintf(first, sizeof first, "%s", fh_context_message(context));
    fh_terrain_truncate(queries, 0);
    status = read_text(context, queries, name, text, NULL);
    if (status == FH_ERROR_INPUT && strcmp(first, fh_context_message(context)) != 0)
        fh_set_message(context, "%s\nWithout the reading options (see also --points-columns): %s",
                       first, fh_context_message(context));
    return status;
}

static fh_status read_queries(const cli_session *session, fh_terrain *queries)
{
    fh_context *context = session->context;
    const char *const *given = session->request.given;
    fh_status status = cli_require(context, &session->request, CLI_POINTS);
    if (status != FH_OK)
        return status;
    if (strcmp(given[CLI_POINTS], "-") == 0 && strcmp(session->request.file, "-") == 0)
        return CLI_BAD_USAGE(context, &session->request,
                             "FILE and QUERIES cannot both be standard input");

    const char *own_columns = given[CLI_POINTS_COLUMNS];
    const bool shares_options =
        !own_columns && (given[CLI_COLUMNS] || given[CLI_DELIMITER] || given[CLI_DECIMAL]);
    fh_read_options *options = NULL;
    fh_source *source = NULL;
    status = cli_read_options(session, own_columns ? own_columns : given[CLI_COLUMNS], &options);
    if (status == FH_OK)
        status = cli_open(session, given[CLI_POINTS], &source);
    if (status == FH_OK)
        status = shares_options ? read_either_way(context, queries, source, options)
                                : fh_points_read(context, queries, source, options);
    fh_source_free(source);
    fh_read_options_free(options);
    return status;
}

typedef struct {
    fh_terrain *queries;
    fh_locator *locator;
} question;

static fh_status write_answer(fh_context *context, const void *result, cli_format format,
                              FILE *stream)
{
    (void)format;
    const question *asked = result;
    return fh_locations_write(context, asked->locator, asked->queries, fh_write_to_file, stream);
}

static fh_status run(cli_session *session)
{
    question asked = {.queries = fh_terrain_new()};
    if (!asked.queries)
        return fh_out_of_memory(session->context);
    fh_freespace *space = NULL;
    fh_status status = read_queries(session, asked.queries);
    cli_stats_lap(&session->stats, "queries");
    if (status == FH_OK)
        status = cli_obtain_freespace(session, &space);
    if (status == FH_OK)
        status = fh_locator_build(session->context, space, &asked.locator);
    cli_stats_lap(&session->stats, "index");
    if (status == FH_OK)
        status = cli_write(session, write_answer, &asked);
    fh_locator_free(asked.locator);
    fh_freespace_free(space);
    fh_terrain_free(asked.queries);
    return status;
}

const cli_command cli_locate_command = {
    .name = "locate",
    .usage = "FILE --reach R --points QUERIES",
    .summary = "tell whether points are in the free space, and in which component",
    .description =
        "Writes CSV with the header x,y,where,component and a row for each query. where\n"
        "is inside, boundary or outside.\n\n" CLI_FILE_HELP,
    .examples = "  foothold locate trees.csv --reach 2.5 --points queries.csv\n"
                "  echo 3,1/3 | foothold locate free.json --points -\n",
    .options = CLI_FREESPACE_OPTIONS | CLI_OUTPUT_OPTIONS | CLI_BIT(CLI_POINTS) |
               CLI_BIT(CLI_POINTS_COLUMNS),
    .formats = CLI_BIT(CLI_CSV) | CLI_BIT(CLI_TEXT),
    .run = run,
};
