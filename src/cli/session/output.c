/* Chooses a format for each output, and writes a result to all of them. */
#include "cli/session/output.h"

#include "cli/process/draft.h"
#include "cli/process/report.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static fh_status cannot_write(fh_context *context, const char *path, int error)
{
    return FH_FAIL(context, FH_ERROR_SYSTEM, "cannot write %s: %s", path ? path : "standard output",
                   strerror(error));
}

/* CLI_FORMATS if the command writes none of that name. */
static cli_format format_named(const cli_command *command, const char *name)
{
    if (strcasecmp(name, "txt") == 0)
        return CLI_TEXT;
    cli_format format = 0;
    while (format < CLI_FORMATS &&
           !(cli_writes(command, format) && strcasecmp(name, cli_format_names[format]) == 0))
        format++;
    return format;
}

static fh_status choose_format(fh_context *context, const cli_request *request, cli_format *format)
{
    const char *name = request->given[CLI_FORMAT];
    *format = name ? format_named(request->command, name) : 0;
    char formats[CLI_LIST_SIZE];
    if (*format == CLI_FORMATS)
        return CLI_BAD_USAGE(context, request, "--format must be one of %s, not '%s'",
                             cli_list_formats(formats, request->command), name);
    while (!cli_writes(request->command, *format))
        ++*format;
    return FH_OK;
}

static const char *extension_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot + 1 : NULL;
}

/* output->format comes in as the one that --format chose, or the default. */
static fh_status follow_extension(fh_context *context, const cli_request *request,
                                  cli_output *output)
{
    const char *extension = extension_of(output->path);
    if (!extension)
        return FH_OK;
    const cli_format named = format_named(request->command, extension);
    char formats[CLI_LIST_SIZE];
    if (named == CLI_FORMATS && !request->given[CLI_FORMAT])
        return CLI_BAD_USAGE(context, request,
                             "the extension of %s names no format: use one of %s, or --format",
                             output->path, cli_list_formats(formats, request->command));
    /* .txt leaves the format open, and GeoJSON is JSON. */
    const bool agrees = named == CLI_TEXT || (named == CLI_JSON && output->format == CLI_GEOJSON);
    if (named != CLI_FORMATS && !agrees)
        output->format = named;
    return FH_OK;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_input(const char *input, const struct stat *file)
{
    struct stat other;
    if (!input)
        return false;
    const int failed = strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &other) : stat(input, &other);
    return !failed && same_file(file, &other);
}

static fh_status inspect_target(fh_context *context, const cli_request *request, const char *option,
                                cli_output *output)
{
    struct stat target;
    struct stat standard;
    if (stat(output->path, &target) == 0) {
        if (S_ISDIR(target.st_mode))
            return cannot_write(context, output->path, EISDIR);
        output->is_stream = !S_ISREG(target.st_mode);
        if (!output->is_stream &&
            (is_input(request->file, &target) || is_input(request->given[CLI_POINTS], &target) ||
             is_input(request->given[CLI_AGAINST], &target)))
            return FH_FAIL(context, FH_ERROR_INPUT, "%s %s would overwrite the input", option,
                           output->path);
        /* Replacing the file behind /dev/stdout would lose what the shell appends to. */
        if (fstat(STDOUT_FILENO, &standard) == 0 && same_file(&target, &standard))
            *output = (cli_output){NULL, output->format, true};
    }
    if (!output->is_stream && !cli_draft_possible(output->path))
        return cannot_write(context, output->path, errno);
    return FH_OK;
}

fh_status cli_outputs_prepare(fh_context *context, const cli_request *request, cli_outputs *outputs)
{
    cli_output standard = {.is_stream = true};
    fh_status status = choose_format(context, request, &standard.format);
    if (status != FH_OK)
        return status;
    if (!FH_RESERVE(*outputs, request->outputs.count + 1))
        return fh_out_of_memory(context);

    /* A --format that no file takes goes to standard output. */
    bool served = request->outputs.count > 0 && !request->given[CLI_FORMAT];
    for (size_t i = 0; status == FH_OK && i < request->outputs.count; i++) {
        cli_output output = standard;
        if (strcmp(request->outputs.items[i], "-") != 0) {
            output = (cli_output){request->outputs.items[i], standard.format, false};
            status = follow_extension(context, request, &output);
            if (status == FH_OK)
                status = inspect_target(context, request, "-o", &output);
        }
        served = served || output.format == standard.format;
        outputs->items[outputs->count++] = output;
    }
    if (!served)
        outputs->items[outputs->count++] = standard;
    return status;
}

fh_status cli_outputs_add(fh_context *context, const cli_request *request, cli_option option,
                          cli_format format, cli_outputs *outputs)
{
    const char *path = request->given[option];
    const char *name = cli_options[option].name;
    for (size_t i = 0; i < outputs->count; i++)
        if (strcmp(outputs->items[i].path ? outputs->items[i].path : "-", path) == 0)
            return CLI_BAD_USAGE(context, request, "%s %s names the place of another output", name,
                                 path);
    const bool is_standard = strcmp(path, "-") == 0;
    cli_output output = {is_standard ? NULL : path, format, is_standard};
    const fh_status status = is_standard ? FH_OK : inspect_target(context, request, name, &output);
    return status == FH_OK && !FH_PUSH(*outputs, output) ? fh_out_of_memory(context) : status;
}

fh_status cli_flush(fh_context *context, FILE *stream, const char *path)
{
    if (fflush(stream) != 0 || ferror(stream))
        return cannot_write(context, path, errno ? errno : EIO);
    return FH_OK;
}

static FILE *open_output(const cli_output *output)
{
    if (!output->path)
        return stdout;
    return output->is_stream ? fopen(output->path, "w") : cli_draft_open(output->path);
}

static fh_status write_output(fh_context *context, const cli_output *output, cli_writer writer,
                              const void *result)
{
    FILE *stream = open_output(output);
    if (!stream)
        return cannot_write(context, output->path, errno);
    /* The progress line would run into the result on a terminal, also at the end of a pipe. */
    if (output->is_stream) {
        cli_erase_progress();
        fh_context_set_progress(context, NULL, NULL);
    }
    errno = 0;
    fh_status status = writer(context, result, output->format, stream);
    if (status == FH_OK)
        status = cli_flush(context, stream, output->path);
    else if (status == FH_ERROR_SYSTEM)
        fh_set_message(context, "%s: %s", output->path ? output->path : "standard output",
                       fh_context_message(context));
    if (output->path && fclose(stream) != 0 && status == FH_OK)
        status = cannot_write(context, output->path, errno);
    return status;
}

static fh_status write_all(fh_context *context, const cli_outputs *outputs, bool streams,
                           cli_writer writer, const void *result)
{
    fh_status status = FH_OK;
    for (size_t i = 0; status == FH_OK && i < outputs->count; i++)
        if (outputs->items[i].is_stream == streams)
            status = write_output(context, &outputs->items[i], writer, result);
    return status;
}

fh_status cli_outputs_write(fh_context *context, const cli_outputs *outputs, cli_writer writer,
                            const void *result)
{
    /* Drafts come first, because what goes to a stream cannot be taken back. */
    fh_status status = write_all(context, outputs, false, writer, result);
    if (status == FH_OK)
        status = write_all(context, outputs, true, writer, result);
    const char *unpublished = status == FH_OK ? cli_drafts_publish() : NULL;
    if (unpublished)
        status = cannot_write(context, unpublished, errno);
    cli_drafts_discard();
    return status;
}
