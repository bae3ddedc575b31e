/* Turns YAJL's callbacks into tokens that can be asked for one at a time. */
#ifndef FH_IO_JSON_TOKENS_H
#define FH_IO_JSON_TOKENS_H

#include "base/memory.h"
#include "io/json/heap.h"
#include "io/json/reader.h"

typedef enum { FH_TOKEN_VALUE, FH_TOKEN_KEY, FH_TOKEN_CLOSE, FH_TOKEN_END } fh_token_role;

typedef struct {
    fh_token_role role;
    fh_json_kind kind; /* of a value; an array or object is just being opened */
    size_t line;
    size_t text, length; /* where its terminated text is in `texts` */
} fh_token;

/* Holds the tokens of one block of the source. Each block's texts replace the last one's. */
typedef struct {
    fh_context *context;
    fh_source *source;
    struct yajl_handle_t *parser;
    fh_json_heap heap;
    FH_ARRAY(fh_token) queue;
    FH_ARRAY(char) texts;
    size_t next;

    const char *block, *counted, *block_end; /* lines are counted up to `counted` */
    size_t line, depth;
    fh_status failure;
    char cause[160]; /* of a failure that is the text's fault */
} fh_json_tokens;

/* `tokens` must not move afterwards. False when memory runs out. */
bool fh_json_tokens_init(fh_json_tokens *tokens, fh_context *context, fh_source *source);
void fh_json_tokens_clear(fh_json_tokens *tokens);

/* Makes sure that queue.items[next] exists. */
fh_status fh_json_tokens_fill(fh_json_tokens *tokens);

#endif
