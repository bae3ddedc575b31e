/* foothold freespace: computes or loads a free space, and writes it. */
#include "cli/commands/table.h"
#include "cli/session/session.h"

typedef struct {
    fh_freespace *space;
    fh_write_options *options;
} answer;

static fh_status write_answer(fh_context *context, const void *result, cli_format format,
                              FILE *stream)
{
    const answer *found = result;
    return fh_freespace_write(context, found->space, cli_library_format(format), found->options,
                              stream);
}

static fh_status run(cli_session *session)
{
    answer found = {0};
    fh_status status = cli_write_options(session, &found.options);
    if (status == FH_OK)
        status = cli_obtain_freespace(session, &found.space);
    if (status == FH_OK)
        status = cli_certify_freespace(session, found.space);
    if (status == FH_OK)
        status = cli_write(session, write_answer, &found);
    fh_freespace_free(found.space);
    fh_write_options_free(found.options);
    return status;
}

const cli_command cli_freespace_command = {
    .name = "freespace",
    .usage = "FILE --reach R",
    .summary = "compute where the robot can stand",
    .description = "Computes the exact free space: the points that lie in the convex hull of the\n"
                   "footholds within reach.\n\n" CLI_FILE_HELP,
    .examples = "  foothold freespace trees.csv --reach 2.5\n"
                "  foothold freespace stones.wkt -r 1 -o free.svg -o free.json\n"
                "  foothold freespace grid.csv -r 'sqrt(2)' --summary --digits 30\n"
                "  foothold freespace free.json --format geojson --tolerance 0.001\n",
    .options = CLI_FREESPACE_OPTIONS | CLI_OUTPUT_OPTIONS | CLI_BIT(CLI_SUMMARY) |
               CLI_BIT(CLI_TOLERANCE) | CLI_BIT(CLI_COLOUR) | CLI_BIT(CLI_VERIFY),
    .formats = CLI_LIBRARY_FORMATS,
    .run = run,
};
