/* Prints --help from the tables of commands and options. */
#include "cli/arguments/help.h"

#include <foothold/context.h>
#include <stdio.h>
#include <string.h>

static void print_overview(const cli_command *const *commands)
{
    puts("foothold computes, exactly, where a spider robot can stand and how it can walk.\n\n"
         "Usage:");
    for (size_t i = 0; commands[i]; i++)
        printf("  foothold %s %s\n      %s\n", commands[i]->name, commands[i]->usage,
               commands[i]->summary);
    puts("\nExample:\n"
         "  foothold freespace trees.csv --reach 2.5 -o free.svg\n\n"
         "'foothold COMMAND --help' lists a command's options, with more examples.\n"
         "'foothold --version' shows the version.");
}

static void print_option(const cli_option_entry *option)
{
    const bool has_letter = option->alias && strlen(option->alias) == 2;
    char heading[64];
    (void)snprintf(heading, sizeof heading, "%s%s%s %s", has_letter ? option->alias : "",
                   has_letter ? ", " : "", option->name, option->value ? option->value : "");
    printf("  %-22s %s\n", heading, option->help);
}

static void print_command(const cli_command *command)
{
    printf("Usage: foothold %s %s [OPTION]...\n\n%s\nOptions:\n", command->name, command->usage,
           command->description);
    for (cli_option option = 0; option < CLI_OPTIONS; option++)
        if (cli_takes(command, option))
            print_option(&cli_options[option]);
    char formats[CLI_LIST_SIZE];
    if (cli_takes(command, CLI_FORMAT))
        printf("\nFormats, the default first: %s\n", cli_list_formats(formats, command));
    printf("\nExamples:\n%s", command->examples);
}

void cli_print_help(const cli_command *const *commands, const cli_command *command)
{
    if (!command)
        print_overview(commands);
    else
        print_command(command);
    puts("\nExit status: 0 done; 1 the answer is no; 2 bad usage or input; 3 a limit or a\n"
         "system error.");
}

void cli_print_version(void)
{
    printf("foothold %s\n", fh_version());
}
