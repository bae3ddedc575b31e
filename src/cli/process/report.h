/* Everything the command says on standard error: messages, notes and the progress line. */
#ifndef FH_CLI_PROCESS_REPORT_H
#define FH_CLI_PROCESS_REPORT_H

#include "base/context.h"

#include <stdbool.h>

typedef enum {
    CLI_DONE = 0,
    CLI_NO = 1,        /* no route, a rejected file, a float boundary that does not close up */
    CLI_BAD_INPUT = 2, /* or bad usage */
    CLI_FAILED = 3     /* a limit or a system error */
} cli_exit;

cli_exit cli_exit_of(fh_status status);

/* Prints "foothold: " and a line, in place of the progress line. */
void cli_say(const char *format, ...) FH_PRINTF(1, 2);

/* Has the library's notes printed, unless `quiet`; and its progress too, on a terminal. */
void cli_report_from(fh_context *context, bool quiet);

/* Safe in a signal handler. */
void cli_erase_progress(void);

/* On a clock that never goes back. */
double cli_seconds(void);

#endif
