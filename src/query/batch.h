/* Answers a query at each of many points, on all threads. */
#ifndef FH_QUERY_BATCH_H
#define FH_QUERY_BATCH_H

#include "base/context.h"
#include "predicates/numbers/number.h"

/* The points are `numbers` unless that is NULL, and then finite `doubles`: x, y, x, y, ... */
typedef struct fh_query_batch {
    const fh_number *numbers;
    const double *doubles;
    size_t count; /* at most FH_MOST_POINTS */
} fh_query_batch;

/* Stores its answer by `row`. It runs on worker threads. */
typedef fh_status (*fh_point_query)(void *shared, size_t row, mpq_srcptr x, mpq_srcptr y);

/* Neighbours are asked one after another, so that a large index is read from the cache. */
fh_status fh_query_batch_run(fh_context *context, const char *phase, fh_query_batch points,
                             fh_point_query query, void *shared);

#endif
