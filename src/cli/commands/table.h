/* The table of commands, in the order of --help.
 *
 * To add one, define cli_NAME_command in a new file of this folder, list that file in sources.am,
 * and add a row here. The parser, --help and the messages follow. A new option is a row in
 * arguments/options.c, with its constant. */
#ifndef FH_CLI_COMMANDS_TABLE_H
#define FH_CLI_COMMANDS_TABLE_H

#include "cli/arguments/command.h"

#define CLI_EACH_COMMAND(ROW)                                                                      \
    ROW(cli_freespace_command)                                                                     \
    ROW(cli_locate_command)                                                                        \
    ROW(cli_plan_command)                                                                          \
    ROW(cli_reach_command)                                                                         \
    ROW(cli_compare_command)                                                                       \
    ROW(cli_explain_command)                                                                       \
    ROW(cli_verify_command)

#define CLI_DECLARE_COMMAND(command) extern const cli_command command;
CLI_EACH_COMMAND(CLI_DECLARE_COMMAND)

#endif
