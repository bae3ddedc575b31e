/* Lists the names of commands and of their formats, for messages and --help. */
#include "cli/arguments/command.h"

#include <stdio.h>

const char *cli_list_formats(char list[CLI_LIST_SIZE], const cli_command *command)
{
    size_t length = 0;
    for (cli_format format = 0; format < CLI_FORMATS; format++)
        if (cli_writes(command, format))
            length += (size_t)snprintf(list + length, CLI_LIST_SIZE - length, "%s%s",
                                       length ? ", " : "", cli_format_names[format]);
    return list;
}

const char *cli_list_commands(char list[CLI_LIST_SIZE], const cli_command *const *commands)
{
    size_t length = 0;
    for (size_t i = 0; commands[i] && length < CLI_LIST_SIZE; i++) {
        const char *separator = commands[i + 1] ? ", " : " or ";
        length += (size_t)snprintf(list + length, CLI_LIST_SIZE - length, "%s%s",
                                   i ? separator : "", commands[i]->name);
    }
    return list;
}
