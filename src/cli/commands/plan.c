/* foothold plan: finds a walk between two positions, and writes it. */
#include "plan/plan.h"
#include "cli/commands/table.h"
#include "cli/process/report.h"
#include "cli/session/position.h"
#include "plan/driver/request.h"

#include <string.h>

typedef struct {
    cli_position ends[2];
    char *legs, *hips; /* the options' values, cut up */
    fh_robot *robot;   /* NULL for the spider of a saved free space */
    fh_terrain *terrain;
    fh_freespace *space;
    fh_plan *plan;
    fh_write_options *options;
} planning;

static bool describes_robot(const cli_request *request)
{
    return request->given[CLI_LEGS] || request->given[CLI_HIPS] || request->given[CLI_MARGIN];
}

/* Legs that make the spider stand for --reach from here on. */
static fh_status get_robot(cli_session *session, planning *job)
{
    cli_request *request = &session->request;
    const char *const *given = request->given;
    if (given[CLI_LEGS] && given[CLI_REACH])
        return CLI_BAD_USAGE(session->context, request,
                             "--legs and --reach both give the legs' length: use one of them");
    if (!given[CLI_LEGS] && !given[CLI_REACH])
        return CLI_BAD_USAGE(session->context, request, "%s needs --reach R or --legs R1,R2,R3,R4",
                             cli_options[given[CLI_HIPS] ? CLI_HIPS : CLI_MARGIN].name);
    const char *legs[FH_LEGS];
    const char *hips[2 * FH_LEGS];
    for (int leg = 0; leg < FH_LEGS; leg++)
        legs[leg] = given[CLI_REACH];
    fh_status status = FH_OK;
    if (given[CLI_LEGS])
        status = cli_get_list(session, CLI_LEGS, "a length for each of four legs, R1,R2,R3,R4",
                              FH_LEGS, legs, &job->legs);
    if (status == FH_OK && given[CLI_HIPS])
        status = cli_get_list(session, CLI_HIPS,
                              "a position for each of four legs, X1,Y1,X2,Y2,X3,Y3,X4,Y4",
                              sizeof hips / sizeof *hips, hips, &job->hips);
    if (status == FH_OK)
        status = fh_robot_build_text(session->context, legs, given[CLI_HIPS] ? hips : NULL,
                                     given[CLI_MARGIN], &job->robot);
    if (status == FH_OK && fh_robot_is_spider(job->robot))
        request->given[CLI_REACH] = legs[0];
    return status;
}

/* The spider's plan names the components of its free space, and is drawn over it. */
static fh_status get_ground(cli_session *session, planning *job)
{
    if (!job->robot || fh_robot_is_spider(job->robot))
        return cli_obtain_freespace(session, &job->space);
    const char *arithmetic = session->request.given[CLI_ARITHMETIC];
    if (arithmetic && strcmp(arithmetic, "exact") != 0)
        return CLI_BAD_USAGE(session->context, &session->request,
                             "a plan needs --arithmetic exact, not '%s'", arithmetic);
    return cli_obtain_terrain(session, &job->terrain, &job->space);
}

static fh_status write_answer(fh_context *context, const void *result, cli_format format,
                              FILE *stream)
{
    const planning *job = result;
    return fh_plan_write(context, job->plan, job->space, cli_library_format(format), job->options,
                         stream);
}

static fh_status find_and_write(cli_session *session, planning *job)
{
    const fh_plan_request request = {.terrain = job->terrain,
                                     .space = job->space,
                                     .robot = job->robot,
                                     .texts = {job->ends[0].xy, job->ends[1].xy},
                                     .fewest_steps = session->request.given[CLI_FEWEST_STEPS]};
    fh_status status = fh_plan_answer(session->context, &request, &job->plan);
    cli_stats_lap(&session->stats, "plan");
    if (status == FH_OK && job->plan->fewest == FH_FEWEST_BEST_FOUND)
        fh_note(session->context, "%zu steps is the best found, and not proved to be the fewest",
                job->plan->steps.count);
    if (status == FH_OK)
        status = cli_certify_plan(session, job->plan);
    if (status == FH_OK)
        status = cli_write(session, write_answer, job);
    if (status == FH_OK && fh_plan_outcome(job->plan) != FH_PLAN_FOUND) {
        session->answer_is_no = true;
        cli_say("no walk: %s", fh_plan_reason(job->plan));
    }
    return status;
}

static fh_status run(cli_session *session)
{
    planning job = {0};
    fh_status status = cli_get_position(session, CLI_FROM, &job.ends[0]);
    if (status == FH_OK)
        status = cli_get_position(session, CLI_TO, &job.ends[1]);
    if (status == FH_OK && describes_robot(&session->request))
        status = get_robot(session, &job);
    if (status == FH_OK)
        status = cli_write_options(session, &job.options);
    if (status == FH_OK)
        status = get_ground(session, &job);
    if (status == FH_OK)
        status = find_and_write(session, &job);
    fh_plan_free(job.plan);
    fh_freespace_free(job.space);
    fh_terrain_free(job.terrain);
    fh_robot_free(job.robot);
    fh_write_options_free(job.options);
    fh_free(job.ends[0].copy);
    fh_free(job.ends[1].copy);
    fh_free(job.legs);
    fh_free(job.hips);
    return status;
}

const cli_command cli_plan_command = {
    .name = "plan",
    .usage = "FILE --reach R --from X,Y --to X,Y",
    .summary = "find a walk on four legs, or say why there is none",
    .description =
        "Plans a path for the body and the placements of four legs, three down while the\n"
        "fourth moves. The robot is the spider, unless --legs, --hips or --margin say\n"
        "otherwise. Its body does not turn. Exits with 1 if there is no walk.\n\n" CLI_FILE_HELP,
    .examples = "  foothold plan trees.csv --reach 2.5 --from -1,-2 --to 30,1/3\n"
                "  foothold plan free.json --from 0,0 --to 8,5 -o walk.svg -o walk.json\n"
                "  foothold plan stones.wkt -r 1 --margin .05 --from 0,0 --to 3,0 -o steps.csv\n",
    .options = CLI_FREESPACE_OPTIONS | CLI_OUTPUT_OPTIONS | CLI_BIT(CLI_LEGS) | CLI_BIT(CLI_HIPS) |
               CLI_BIT(CLI_MARGIN) | CLI_BIT(CLI_FEWEST_STEPS) | CLI_BIT(CLI_FROM) |
               CLI_BIT(CLI_TO) | CLI_BIT(CLI_SUMMARY) | CLI_BIT(CLI_COLOUR) | CLI_BIT(CLI_VERIFY),
    .formats = CLI_LIBRARY_FORMATS | CLI_BIT(CLI_CSV),
    .run = run,
};
