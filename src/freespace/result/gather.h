/* Strings together the batches that workers finish, in the order of their numbers. */
#ifndef FH_FREESPACE_RESULT_GATHER_H
#define FH_FREESPACE_RESULT_GATHER_H

#include "freespace/result/pieces.h"

/* Traces batch `index` into `batch`, which is empty. */
typedef fh_status (*fh_batch_task)(void *shared, size_t worker, size_t index, fh_batch *batch);

/* Runs `count` tasks in parallel, and appends their pieces to `all`. */
fh_status fh_gather_batches(fh_context *context, const char *phase, size_t count,
                            fh_batch_task task, void *shared, fh_batch *all);

#endif
