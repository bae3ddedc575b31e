/* Memory for YAJL, which uses what its allocator returns without a check. So a failed allocation
 * does not return to it: it jumps to `escape`, and the parser must not be called again. */
#ifndef FH_IO_JSON_HEAP_H
#define FH_IO_JSON_HEAP_H

#include "base/memory.h"

#include <setjmp.h>
#include <yajl/yajl_common.h>

/* All zeros is an empty one. `escape` must be set around each call to YAJL. */
typedef struct {
    FH_ARRAY(void *) blocks; /* a handful */
    jmp_buf escape;
} fh_json_heap;

yajl_alloc_funcs fh_json_heap_functions(fh_json_heap *heap);

/* Frees all that YAJL holds, in whatever state it was left. Takes the place of yajl_free(). */
void fh_json_heap_clear(fh_json_heap *heap);

#endif
