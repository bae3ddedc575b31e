/* The public calls that set the options of reading. */
#include "io/input/read_options.h"

#include "base/argument.h"
#include "base/memory.h"
#include "io/stream/text_cursor.h"

#include <string.h>

typedef struct {
    const char *name;
    char mark;
} named_mark;

fh_read_options *fh_read_options_new(void)
{
    return fh_allocate_zeroed(1, sizeof(fh_read_options));
}

void fh_read_options_free(fh_read_options *options)
{
    if (options)
        fh_free(options->columns);
    fh_free(options);
}

/* Splits at commas outside quotes. Returns the number of names, or 0 if they are not one or two. */
static size_t split_names(const char *list, fh_text names[2])
{
    size_t count = 0;
    bool in_quotes = false;
    for (const char *at = list, *start = list;; at++) {
        in_quotes ^= *at == '"';
        if (*at && (*at != ',' || in_quotes))
            continue;
        const fh_text name = fh_text_unquoted((fh_text){start, (size_t)(at - start)});
        if (count == 2 || name.length == 0)
            return 0;
        names[count++] = name;
        if (!*at)
            return count;
        start = at + 1;
    }
}

fh_status fh_read_options_set_columns(fh_context *context, fh_read_options *options,
                                      const char *columns)
{
    if (!options)
        return fh_null_argument(context, "options");
    fh_text names[2];
    if (!columns || split_names(columns, names) == 0)
        return FH_FAIL(context, FH_ERROR_INPUT,
                       "--columns takes X,Y by name or from 1, or one of geometries, not \"%.60s\"",
                       columns ? columns : "");
    const size_t size = strlen(columns) + 1;
    char *copy = fh_allocate(size, 1);
    if (!copy)
        return fh_out_of_memory(context);
    fh_free(options->columns);
    options->columns = memcpy(copy, columns, size);
    options->column_count = split_names(copy, options->column);
    for (size_t i = 0; i < options->column_count; i++)
        copy[options->column[i].text + options->column[i].length - copy] = '\0';
    return FH_OK;
}

/* `marks` ends with a NULL name. Returns 0 if `text` is none of them. */
static char find_mark(const named_mark *marks, const char *text)
{
    for (; text && marks->name; marks++)
        if (strcmp(text, marks->name) == 0 || (text[0] == marks->mark && !text[1]))
            return marks->mark;
    return 0;
}

fh_status fh_read_options_set_delimiter(fh_context *context, fh_read_options *options,
                                        const char *delimiter)
{
    if (!options)
        return fh_null_argument(context, "options");
    static const named_mark marks[] = {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'},
                                       {"\\t", '\t'},  {"bar", '|'},       {"blank", ' '},
                                       {"space", ' '}, {NULL, 0}};
    const char mark = find_mark(marks, delimiter);
    if (!mark)
        return FH_FAIL(context, FH_ERROR_INPUT,
                       "--delimiter takes comma, semicolon, tab, bar or blank, not \"%.60s\"",
                       delimiter ? delimiter : "");
    options->delimiter = mark;
    return FH_OK;
}

fh_status fh_read_options_set_decimal(fh_context *context, fh_read_options *options,
                                      const char *mark)
{
    if (!options)
        return fh_null_argument(context, "options");
    static const named_mark marks[] = {{"point", '.'}, {"comma", ','}, {NULL, 0}};
    const char found = find_mark(marks, mark);
    if (!found)
        return FH_FAIL(context, FH_ERROR_INPUT, "--decimal takes point or comma, not \"%.60s\"",
                       mark ? mark : "");
    options->decimal = found;
    return FH_OK;
}

void fh_read_options_set_skip_missing(fh_read_options *options, int skip)
{
    options->skip_missing = skip != 0;
}

void fh_read_options_set_numbered_header(fh_read_options *options, int is_header)
{
    if (options)
        options->numbered_header = is_header != 0;
}
