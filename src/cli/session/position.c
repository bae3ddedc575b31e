/* Takes apart options whose value is a list of numbers. */
#include "cli/session/position.h"

#include "predicates/numbers/number.h"

#include <string.h>

static const char *trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        text[--length] = '\0';
    return text + strspn(text, " ");
}

fh_status cli_get_list(const cli_session *session, cli_option option, const char *shape,
                       size_t count, const char **items, char **copy)
{
    const char *text = session->request.given[option];
    size_t commas = 0;
    for (const char *comma = strchr(text, ','); comma; comma = strchr(comma + 1, ','))
        commas++;
    if (commas + 1 != count)
        return CLI_BAD_USAGE(session->context, &session->request, "%s needs %s, not '%s'",
                             cli_options[option].name, shape, text);
    const size_t size = strlen(text) + 1;
    *copy = fh_allocate(size, 1);
    if (!*copy)
        return fh_out_of_memory(session->context);
    char *item = memcpy(*copy, text, size);
    for (size_t i = 0; i < count; i++) {
        const size_t length = strcspn(item, ",");
        item[length] = '\0';
        items[i] = trim(item);
        item += length + 1;
    }
    return FH_OK;
}

fh_status cli_get_position(const cli_session *session, cli_option option, cli_position *point)
{
    fh_status status = cli_require(session->context, &session->request, option);
    if (status == FH_OK)
        status = cli_get_list(session, option, "X,Y, such as 2.5,-1/3", 2, point->xy, &point->copy);
    for (int axis = 0; axis < 2 && status == FH_OK; axis++) {
        fh_number number = {0};
        const char *cause = fh_number_parse(&number, point->xy[axis], strlen(point->xy[axis]));
        if (cause)
            status = FH_FAIL(session->context, FH_ERROR_INPUT, "%s: '%.60s' %s",
                             cli_options[option].name, point->xy[axis], cause);
        fh_number_clear(&number);
    }
    return status;
}
