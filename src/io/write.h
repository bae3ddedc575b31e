/* What every public call that writes a result does around its format. */
#ifndef FH_IO_WRITE_H
#define FH_IO_WRITE_H

#include "io/common/write_options.h"
#include "io/stream/output.h"

#include <foothold/plan.h>

typedef struct fh_write_request {
    const fh_freespace *space;
    const fh_plan *plan;
    fh_format format;
    const fh_write_options *options; /* NULL for the defaults, which `put` then finds here */
    void (*put)(fh_output *out, const struct fh_write_request *request);
} fh_write_request;

/* Checks the format, the options and the callback, and then runs `put`. */
fh_status fh_write_result(fh_context *context, fh_write_request request, fh_write_callback callback,
                          void *user);

/* The callback for a file, or NULL if there is no file. */
static inline fh_write_callback fh_file_callback(const FILE *file)
{
    return file ? fh_write_to_file : NULL;
}

#endif
