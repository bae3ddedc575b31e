/* Prints messages, notes and the progress line, and maps a status to an exit status. */
#include "cli/process/report.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* In seconds: short runs show no progress, and long ones do not flicker. */
static const double first_drawing = 0.5;
static const double between_drawings = 0.1;

static atomic_bool progress_shown;

cli_exit cli_exit_of(fh_status status)
{
    switch (status) {
    case FH_OK:
        return CLI_DONE;
    case FH_NOT_CLOSED:
    case FH_REJECTED:
        return CLI_NO;
    case FH_ERROR_INPUT:
        return CLI_BAD_INPUT;
    default:
        return CLI_FAILED;
    }
}

double cli_seconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void cli_erase_progress(void)
{
    static const char erase_line[] = "\r\033[K";
    if (atomic_exchange(&progress_shown, false))
        (void)!write(STDERR_FILENO, erase_line, sizeof erase_line - 1);
}

void cli_say(const char *format, ...)
{
    cli_erase_progress();
    (void)fputs("foothold: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
}

static void print_note(void *user, const char *note)
{
    (void)user;
    cli_say("note: %s", note);
}

static int draw_progress(void *user, const char *phase, double done)
{
    double *next_drawing = user;
    const double now = cli_seconds();
    if (now >= *next_drawing) {
        *next_drawing = now + between_drawings;
        atomic_store(&progress_shown, true);
        (void)fprintf(stderr, "\rfoothold: %s %3.0f%%\033[K", phase, 100 * done);
    }
    return 0;
}

static bool terminal_can_erase(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

void cli_report_from(fh_context *context, bool quiet)
{
    static double next_drawing;
    if (quiet)
        return;
    fh_context_set_note(context, print_note, NULL);
    if (terminal_can_erase()) {
        next_drawing = cli_seconds() + first_drawing;
        fh_context_set_progress(context, draw_progress, &next_drawing);
    }
}
