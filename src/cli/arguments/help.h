/* --help and --version, on standard output. */
#ifndef FH_CLI_ARGUMENTS_HELP_H
#define FH_CLI_ARGUMENTS_HELP_H

#include "cli/arguments/command.h"

/* Describes `command`, or if that is NULL, all `commands`, which end with NULL. */
void cli_print_help(const cli_command *const *commands, const cli_command *command);
void cli_print_version(void);

#endif
