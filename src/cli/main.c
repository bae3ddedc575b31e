/* The command's entry point: prepares the process, runs one command, and gives the exit status. */
#include "cli/arguments/help.h"
#include "cli/commands/table.h"
#include "cli/process/draft.h"
#include "cli/process/memory.h"
#include "cli/process/report.h"
#include "cli/session/session.h"

#include <fcntl.h>
#include <flint/flint.h>
#include <unistd.h>

#define ADDRESS_OF(command) &(command),
static const cli_command *const commands[] = {CLI_EACH_COMMAND(ADDRESS_OF) NULL};

/* A file must not inherit the number of a closed standard stream, or messages would end up in it.
 * What takes its place is open the wrong way, so that using the stream still fails. */
static void occupy_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static fh_status set_resources(fh_context *context, const cli_request *request)
{
    unsigned threads = 0;
    uint64_t bytes = 0;
    fh_status status = cli_get_count(context, request, CLI_THREADS, &threads);
    if (status == FH_OK)
        status = cli_get_size(context, request, CLI_MAX_MEMORY, &bytes);
    if (status != FH_OK)
        return status;
    fh_context_set_threads(context, threads);
    cli_memory_limit(bytes);
    cli_memory_prepare();
    return FH_OK;
}

static fh_status run(cli_session *session)
{
    fh_context *context = session->context;
    const cli_request *request = &session->request;
    if (request->given[CLI_HELP] || request->given[CLI_VERSION]) {
        if (request->given[CLI_HELP])
            cli_print_help(commands, request->command);
        else
            cli_print_version();
        return cli_flush(context, stdout, NULL);
    }
    cli_report_from(context, request->given[CLI_QUIET] != NULL);
    fh_status status = set_resources(context, request);
    if (status == FH_OK)
        status = cli_outputs_prepare(context, request, &session->outputs);
    if (status == FH_OK)
        status = request->command->run(session);
    if (request->given[CLI_STATS] && cli_exit_of(status) <= CLI_NO)
        cli_stats_print(&session->stats);
    return status;
}

int main(int argc, char **argv)
{
    occupy_closed_streams();
    cli_drafts_guard();
    cli_memory_guard();
    cli_session session = {.context = fh_context_new()};
    cli_stats_start(&session.stats);
    fh_status status = FH_ERROR_MEMORY;
    if (session.context)
        status = cli_request_parse(session.context, &session.request, commands, argv + (argc > 0));
    if (status == FH_OK)
        status = run(&session);

    cli_erase_progress();
    if (status == FH_ERROR_MEMORY)
        cli_say_out_of_memory();
    else if (status != FH_OK)
        cli_say("%s", fh_context_message(session.context));
    fh_free(session.outputs.items);
    cli_request_release(&session.request);
    fh_context_free(session.context);
    flint_cleanup();
    return (int)(status == FH_OK && session.answer_is_no ? CLI_NO : cli_exit_of(status));
}
