/* foothold plan: finds a walk between two positions, and writes it. */
#include "cli/commands/table.h"
#include "cli/process/report.h"
#include "cli/session/session.h"

#include <foothold/plan.h>
#include <string.h>

typedef struct {
    fh_freespace *space;
    fh_plan *plan;
    fh_write_options *options;
} answer;

typedef struct {
    char *copy; /* of the option's value, cut in two */
    const char *xy[2];
} position;

static const char *trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        text[--length] = '\0';
    return text + strspn(text, " ");
}

/* The library would check the numbers too, but only after the free space has been computed. */
static fh_status get_position(const cli_session *session, cli_option option, position *point)
{
    fh_context *context = session->context;
    const fh_status status = cli_require(context, &session->request, option);
    if (status != FH_OK)
        return status;
    const char *text = session->request.given[option];
    const char *comma = strchr(text, ',');
    if (!comma || strchr(comma + 1, ','))
        return CLI_BAD_USAGE(context, &session->request, "%s needs X,Y, such as 2.5,-1/3, not '%s'",
                             cli_options[option].name, text);
    const size_t size = strlen(text) + 1;
    point->copy = fh_allocate(size, 1);
    if (!point->copy)
        return fh_out_of_memory(context);
    char *y = (char *)memcpy(point->copy, text, size) + (comma - text);
    *y++ = '\0';
    point->xy[0] = trim(point->copy);
    point->xy[1] = trim(y);
    for (int axis = 0; axis < 2; axis++) {
        fh_number number = {0};
        const char *cause = fh_number_parse(&number, point->xy[axis], strlen(point->xy[axis]));
        if (cause)
            return FH_FAIL(context, FH_ERROR_INPUT, "%s: '%.60s' %s", cli_options[option].name,
                           point->xy[axis], cause);
        fh_number_clear(&number);
    }
    return FH_OK;
}

static fh_status write_answer(fh_context *context, const void *result, cli_format format,
                              FILE *stream)
{
    const answer *found = result;
    return fh_plan_write(context, found->plan, found->space, cli_library_format(format),
                         found->options, stream);
}

static fh_status find_and_write(cli_session *session, const position *from, const position *to,
                                answer *found)
{
    fh_status status =
        fh_plan_compute_text(session->context, found->space, from->xy, to->xy, &found->plan);
    cli_stats_lap(&session->stats, "plan");
    if (status == FH_OK)
        status = cli_certify_plan(session, found->plan);
    if (status == FH_OK)
        status = cli_write(session, write_answer, found);
    if (status == FH_OK && fh_plan_outcome(found->plan) != FH_PLAN_FOUND) {
        session->answer_is_no = true;
        cli_say("no walk: %s", fh_plan_reason(found->plan));
    }
    return status;
}

static fh_status run(cli_session *session)
{
    position from = {0};
    position to = {0};
    answer found = {0};
    fh_status status = get_position(session, CLI_FROM, &from);
    if (status == FH_OK)
        status = get_position(session, CLI_TO, &to);
    if (status == FH_OK)
        status = cli_write_options(session, &found.options);
    if (status == FH_OK)
        status = cli_obtain_freespace(session, &found.space);
    if (status == FH_OK)
        status = find_and_write(session, &from, &to, &found);
    fh_plan_free(found.plan);
    fh_freespace_free(found.space);
    fh_write_options_free(found.options);
    fh_free(from.copy);
    fh_free(to.copy);
    return status;
}

const cli_command cli_plan_command = {
    .name = "plan",
    .usage = "FILE --reach R --from X,Y --to X,Y",
    .summary = "find a walk on four legs, or say why there is none",
    .description =
        "Plans a path for the body and the placements of four legs, three down while the\n"
        "fourth moves. Exits with 1 if there is no walk.\n\n" CLI_FILE_HELP,
    .examples = "  foothold plan trees.csv --reach 2.5 --from -1,-2 --to 30,1/3\n"
                "  foothold plan free.json --from 0,0 --to 8,5 -o walk.svg -o walk.json\n",
    .options = CLI_FREESPACE_OPTIONS | CLI_OUTPUT_OPTIONS | CLI_BIT(CLI_FROM) | CLI_BIT(CLI_TO) |
               CLI_BIT(CLI_SUMMARY) | CLI_BIT(CLI_COLOUR) | CLI_BIT(CLI_VERIFY),
    .formats = CLI_LIBRARY_FORMATS,
    .run = run,
};
