/* Parses the command line, and says what is wrong with a bad one. */
#include "cli/arguments/request.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 31 };

void cli_point_to_help(fh_context *context, const cli_request *request)
{
    const bool known = request->command != NULL;
    fh_set_message(context, "%s\nTry 'foothold %s%s--help'.", fh_context_message(context),
                   known ? request->command->name : "", known ? " " : "");
}

/* Whether `typed` begins `name`, or is two edits or fewer from it. */
static bool resembles(const char *typed, size_t length, const char *name)
{
    if (length >= 4 && strncmp(typed, name, length) == 0)
        return true;
    const size_t name_length = strnlen(name, LONGEST_NAME);
    size_t edits[LONGEST_NAME + 1]; /* from what was typed so far to each beginning of the name */
    for (size_t j = 0; j <= name_length; j++)
        edits[j] = j;
    for (size_t i = 0; i < length; i++) {
        size_t diagonal = edits[0]++;
        for (size_t j = 1; j <= name_length; j++) {
            const size_t replacing = diagonal + (typed[i] != name[j - 1]);
            const size_t shifting = 1 + (edits[j] < edits[j - 1] ? edits[j] : edits[j - 1]);
            diagonal = edits[j];
            edits[j] = replacing < shifting ? replacing : shifting;
        }
    }
    return length >= 4 && edits[name_length] <= 2;
}

static fh_status set_command(fh_context *context, cli_request *request, const char *word)
{
    if (strcmp(word, "help") == 0) {
        request->given[CLI_HELP] = "";
        return FH_OK;
    }
    const cli_command *const *commands = request->commands;
    for (size_t i = 0; commands[i]; i++)
        if (strcmp(word, commands[i]->name) == 0) {
            request->command = commands[i];
            return FH_OK;
        }
    for (size_t i = 0; commands[i]; i++)
        if (resembles(word, strlen(word), commands[i]->name))
            return CLI_BAD_USAGE(context, request, "unknown command '%s': did you mean '%s'?", word,
                                 commands[i]->name);
    char names[CLI_LIST_SIZE];
    return CLI_BAD_USAGE(context, request, "unknown command '%s': it must be %s", word,
                         cli_list_commands(names, commands));
}

static fh_status take_word(fh_context *context, cli_request *request, const char *word)
{
    if (!request->command)
        return set_command(context, request, word);
    if (request->file)
        return CLI_BAD_USAGE(context, request, "one file is expected, but '%s' follows '%s'", word,
                             request->file);
    request->file = word;
    return FH_OK;
}

static bool is_named(const char *name, const char *typed, size_t length)
{
    return name && strlen(name) == length && strncmp(name, typed, length) == 0;
}

/* The length of the name in "--name", "--name=value", "-n" or "-nvalue". */
static size_t name_length_of(const char *argument)
{
    return argument[1] == '-' ? strcspn(argument, "=") : 2;
}

/* CLI_OPTIONS if the argument is none. */
static cli_option find_option(const char *argument)
{
    if (argument[0] != '-' || argument[1] == '\0')
        return CLI_OPTIONS;
    const size_t length = name_length_of(argument);
    cli_option option = 0;
    while (option < CLI_OPTIONS && !is_named(cli_options[option].name, argument, length) &&
           !is_named(cli_options[option].alias, argument, length))
        option++;
    return option;
}

static fh_status refuse_option(fh_context *context, const cli_request *request, const char *typed)
{
    const size_t length = strcspn(typed, "=");
    for (cli_option option = 0; option < CLI_OPTIONS; option++)
        if ((!request->command || cli_takes(request->command, option)) &&
            resembles(typed, length, cli_options[option].name))
            return CLI_BAD_USAGE(context, request, "unknown option '%.*s': did you mean '%s'?",
                                 (int)length, typed, cli_options[option].name);
    return CLI_BAD_USAGE(context, request, "unknown option '%.*s'", (int)length, typed);
}

/* Takes the option at **cursor, and moves on to its value if that is the next argument. */
static fh_status take_option(fh_context *context, cli_request *request, char *const **cursor)
{
    const char *argument = **cursor;
    const cli_option option = find_option(argument);
    /* "-reach" is a slip for "--reach", and no reach of "each". */
    if (option == CLI_OPTIONS || strcmp(argument, cli_options[option].name + 1) == 0)
        return refuse_option(context, request, argument);

    const cli_option_entry *entry = &cli_options[option];
    const char *rest = argument + name_length_of(argument);
    const char *value = rest + (*rest == '=');
    if (!entry->value && *rest)
        return CLI_BAD_USAGE(context, request, "%s takes no value", entry->name);
    /* A value may begin with a dash, as -1,-2 does, but may not be an option itself. */
    const char *next = (*cursor)[1];
    if (entry->value && !*rest && next && find_option(next) == CLI_OPTIONS)
        value = *++*cursor;
    if (entry->value && !*value)
        return CLI_BAD_USAGE(context, request, "%s needs a value, as in %s %s", entry->name,
                             entry->name, entry->value);

    request->given[option] = value;
    if (option == CLI_OUTPUT && !FH_PUSH(request->outputs, value))
        return fh_out_of_memory(context);
    return FH_OK;
}

static fh_status check_complete(fh_context *context, const cli_request *request)
{
    const cli_command *command = request->command;
    char names[CLI_LIST_SIZE];
    if (!command)
        return CLI_BAD_USAGE(context, request, "a command is needed: %s",
                             cli_list_commands(names, request->commands));
    for (cli_option option = 0; option < CLI_OPTIONS; option++)
        if (request->given[option] && !cli_takes(request->command, option))
            return CLI_BAD_USAGE(context, request, "%s is not an option of %s",
                                 cli_options[option].name, command->name);
    if (!request->file)
        return CLI_BAD_USAGE(context, request, "a file is needed: foothold %s %s", command->name,
                             command->usage);
    return FH_OK;
}

fh_status cli_request_parse(fh_context *context, cli_request *request,
                            const cli_command *const *commands, char *const *arguments)
{
    *request = (cli_request){.commands = commands};
    bool options_ended = false;
    for (char *const *cursor = arguments; *cursor; cursor++) {
        const char *argument = *cursor;
        fh_status status = FH_OK;
        if (options_ended || argument[0] != '-' || argument[1] == '\0')
            status = take_word(context, request, argument);
        else if (strcmp(argument, "--") == 0)
            options_ended = true;
        else
            status = take_option(context, request, &cursor);
        if (status != FH_OK)
            return status;
    }
    if (request->given[CLI_HELP] || request->given[CLI_VERSION])
        return FH_OK;
    return check_complete(context, request);
}

void cli_request_release(cli_request *request)
{
    fh_free(request->outputs.items);
}

fh_status cli_require(fh_context *context, const cli_request *request, cli_option option)
{
    if (request->given[option])
        return FH_OK;
    return CLI_BAD_USAGE(context, request, "%s needs %s %s", request->command->name,
                         cli_options[option].name, cli_options[option].value);
}

static fh_status get_whole(fh_context *context, const cli_request *request, cli_option option,
                           bool positive, unsigned *value)
{
    const char *text = request->given[option];
    if (!text)
        return FH_OK;
    char *end = NULL;
    const unsigned long long count = strtoull(text, &end, 10);
    if (!isdigit((unsigned char)text[0]) || *end || (positive && count == 0))
        return CLI_BAD_USAGE(context, request, "%s needs a %swhole number, not '%s'",
                             cli_options[option].name, positive ? "positive " : "", text);
    if (count > UINT_MAX)
        return CLI_BAD_USAGE(context, request, "%s %s is too large", cli_options[option].name,
                             text);
    *value = (unsigned)count;
    return FH_OK;
}

fh_status cli_get_count(fh_context *context, const cli_request *request, cli_option option,
                        unsigned *value)
{
    return get_whole(context, request, option, true, value);
}

fh_status cli_get_index(fh_context *context, const cli_request *request, cli_option option,
                        unsigned *value)
{
    return get_whole(context, request, option, false, value);
}

fh_status cli_get_size(fh_context *context, const cli_request *request, cli_option option,
                       uint64_t *value)
{
    static const char units[] = "KMGT";
    const char *text = request->given[option];
    if (!text)
        return FH_OK;
    char *end = NULL;
    double bytes = strtod(text, &end);
    const char *unit = *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit) {
        bytes *= (double)((uint64_t)1 << 10 * (unit - units + 1));
        end++;
    }
    const bool ends_well = !*end || strcasecmp(end, "B") == 0 || strcasecmp(end, "iB") == 0;
    if (!ends_well || !(bytes >= 0x1p20 && bytes < 0x1p63))
        return CLI_BAD_USAGE(context, request,
                             "%s needs a size of at least 1M, such as 500M or 4G, not '%s'",
                             cli_options[option].name, text);
    *value = (uint64_t)bytes;
    return FH_OK;
}
