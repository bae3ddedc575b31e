/* foothold freespace: computes or loads a free space, and writes it. */
#include "cli/session.h"

typedef struct {
    fh_freespace *space;
    fh_write_options *options;
} answer;

static fh_status write_answer(fh_context *context, const void *result, cli_format format,
                              FILE *stream)
{
    const answer *found = result;
    return fh_freespace_write(context, found->space, cli_library_format(format), found->options,
                              stream);
}

fh_status cli_freespace(cli_session *session)
{
    answer found = {0};
    fh_status status = cli_write_options(session, &found.options);
    if (status == FH_OK)
        status = cli_obtain_freespace(session, &found.space);
    if (status == FH_OK)
        status = cli_write(session, write_answer, &found);
    fh_freespace_free(found.space);
    fh_write_options_free(found.options);
    return status;
}
