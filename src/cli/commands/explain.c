/* foothold explain: shows the half-disk, the torus, the ladder, or what makes a vertex or an edge.
 */
#include "cli/commands/table.h"
#include "cli/session/position.h"

#include <foothold/explain.h>

typedef struct {
    cli_option option;
    cli_position point;
    unsigned index;
} question;

static fh_status read_question(const cli_session *session, question *asked)
{
    const cli_request *request = &session->request;
    int count = 0;
    for (cli_option option = CLI_AT; option <= CLI_EDGE; option++)
        if (request->given[option]) {
            asked->option = option;
            count++;
        }
    if (count != 1)
        return CLI_BAD_USAGE(session->context, request,
                             "explain needs %s of --at, --heading, --circle, --ladder, --vertex "
                             "and --edge",
                             count ? "just one" : "one");
    if (asked->option < CLI_LADDER)
        return cli_get_position(session, asked->option, &asked->point);
    if (asked->option == CLI_LADDER)
        return FH_OK;
    return cli_get_index(session->context, request, asked->option, &asked->index);
}

static fh_status answer(fh_context *context, const fh_freespace *space, const question *asked,
                        fh_explanation **explanation)
{
    const char *const *xy = asked->point.xy;
    switch (asked->option) {
    case CLI_AT:
        return fh_explain_at_text(context, space, xy[0], xy[1], explanation);
    case CLI_HEADING:
        return fh_explain_heading_text(context, space, xy[0], xy[1], explanation);
    case CLI_CIRCLE:
        return fh_explain_circle_text(context, space, xy[0], xy[1], explanation);
    case CLI_LADDER:
        return fh_explain_ladder(context, space, explanation);
    case CLI_VERTEX:
        return fh_explain_vertex(context, space, asked->index, explanation);
    default:
        return fh_explain_edge(context, space, asked->index, explanation);
    }
}

static fh_status write_explanation(fh_context *context, const void *result, cli_format format,
                                   FILE *stream)
{
    return fh_explanation_write(context, result, cli_library_format(format), stream);
}

/* Three of the questions are about the terrain alone, and only their pictures show the free space.
 */
static bool needs_boundary(const cli_session *session, cli_option option)
{
    bool needed = option != CLI_AT && option != CLI_HEADING && option != CLI_LADDER;
    for (size_t i = 0; i < session->outputs.count; i++)
        needed |= session->outputs.items[i].format == CLI_SVG;
    return needed;
}

static fh_status run(cli_session *session)
{
    question asked = {0};
    fh_freespace *space = NULL;
    fh_explanation *explanation = NULL;
    fh_status status = read_question(session, &asked);
    if (status == FH_OK)
        status = (needs_boundary(session, asked.option) ? cli_obtain_freespace
                                                        : cli_obtain_ground)(session, &space);
    if (status == FH_OK)
        status = answer(session->context, space, &asked, &explanation);
    if (status == FH_OK) {
        cli_stats_lap(&session->stats, "explain");
        status = cli_write(session, write_explanation, explanation);
    }
    fh_explanation_free(explanation);
    fh_freespace_free(space);
    fh_free(asked.point.copy);
    return status;
}

const cli_command cli_explain_command = {
    .name = "explain",
    .usage = "FILE --reach R QUESTION",
    .summary = "show the half-disk, the torus, the ladder, a vertex or an edge",
    .description = "Answers one question in the terms of the paper, exactly, or with a picture:\n"
                   "--at, --heading, --circle, --ladder, --vertex or --edge. Vertices and edges\n"
                   "are counted from 0, as in the free space's JSON.\n\n" CLI_FILE_HELP,
    .examples = "  foothold explain trees.csv --reach 4 --at 2.5,1/3\n"
                "  foothold explain stones.wkt -r 1 --ladder -o ladder.svg\n"
                "  foothold explain free.json --vertex 3 -o - -o vertex.svg\n",
    .options = CLI_READ_OPTIONS | CLI_OUTPUT_OPTIONS | CLI_BIT(CLI_REACH) | CLI_BIT(CLI_AT) |
               CLI_BIT(CLI_HEADING) | CLI_BIT(CLI_CIRCLE) | CLI_BIT(CLI_LADDER) |
               CLI_BIT(CLI_VERTEX) | CLI_BIT(CLI_EDGE),
    .formats = CLI_BIT(CLI_TEXT) | CLI_BIT(CLI_JSON) | CLI_BIT(CLI_SVG),
    .run = run,
};
