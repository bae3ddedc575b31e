/* Feeds the source to YAJL, and queues what its callbacks report as tokens. */
#include "io/json/tokens.h"

#include "io/stream/encoding.h"

#include <string.h>
#include <yajl/yajl_parse.h>

enum { BLOCK_SIZE = 1 << 14, MOST_TOKEN_MEBIBYTES = 256, RECORD_SEPARATOR = 0x1e };

static void count_lines(fh_json_tokens *tokens, const char *up_to)
{
    for (; tokens->counted < up_to; tokens->counted++)
        tokens->line += fh_ends_line(tokens->counted, tokens->block_end);
}

static void refuse_long_token(fh_json_tokens *tokens)
{
    tokens->failure = FH_ERROR_INPUT;
    (void)snprintf(tokens->cause, sizeof tokens->cause, "a JSON value is longer than %d MiB",
                   MOST_TOKEN_MEBIBYTES);
}

static int push(fh_json_tokens *tokens, fh_token_role role, fh_json_kind kind, const void *text,
                size_t length)
{
    if (tokens->block)
        count_lines(tokens, tokens->block + yajl_get_bytes_consumed(tokens->parser));
    if (length > (size_t)MOST_TOKEN_MEBIBYTES << 20) {
        refuse_long_token(tokens);
        return 0;
    }
    const fh_token token = {role, kind, tokens->line, tokens->texts.count, length};
    if (!FH_RESERVE(tokens->texts, length + 1) || !FH_PUSH(tokens->queue, token)) {
        tokens->failure = fh_out_of_memory(tokens->context);
        return 0;
    }
    memcpy(&tokens->texts.items[token.text], text, length);
    tokens->texts.items[token.text + length] = '\0';
    tokens->texts.count += length + 1;
    return 1;
}

static int on_null(void *tokens)
{
    return push(tokens, FH_TOKEN_VALUE, FH_JSON_NULL, "", 0);
}

static int on_boolean(void *tokens, int truth)
{
    return push(tokens, FH_TOKEN_VALUE, truth ? FH_JSON_TRUE : FH_JSON_FALSE, "", 0);
}

static int on_number(void *tokens, const char *text, size_t length)
{
    return push(tokens, FH_TOKEN_VALUE, FH_JSON_NUMBER, text, length);
}

static int on_string(void *tokens, const unsigned char *text, size_t length)
{
    return push(tokens, FH_TOKEN_VALUE, FH_JSON_STRING, text, length);
}

static int on_key(void *tokens, const unsigned char *text, size_t length)
{
    return push(tokens, FH_TOKEN_KEY, FH_JSON_MISSING, text, length);
}

static int open_container(fh_json_tokens *tokens, fh_json_kind kind)
{
    if (++tokens->depth <= FH_JSON_MOST_DEPTH)
        return push(tokens, FH_TOKEN_VALUE, kind, "", 0);
    tokens->failure = FH_ERROR_INPUT;
    (void)snprintf(tokens->cause, sizeof tokens->cause, "JSON is nested more than %d deep",
                   FH_JSON_MOST_DEPTH);
    return 0;
}

static int on_object(void *tokens)
{
    return open_container(tokens, FH_JSON_OBJECT);
}

static int on_array(void *tokens)
{
    return open_container(tokens, FH_JSON_ARRAY);
}

static int on_close(void *tokens)
{
    ((fh_json_tokens *)tokens)->depth--;
    return push(tokens, FH_TOKEN_CLOSE, FH_JSON_MISSING, "", 0);
}

static const yajl_callbacks callbacks = {
    .yajl_null = on_null,
    .yajl_boolean = on_boolean,
    .yajl_number = on_number,
    .yajl_string = on_string,
    .yajl_start_map = on_object,
    .yajl_map_key = on_key,
    .yajl_end_map = on_close,
    .yajl_start_array = on_array,
    .yajl_end_array = on_close,
};

bool fh_json_tokens_init(fh_json_tokens *tokens, fh_context *context, fh_source *source)
{
    *tokens = (fh_json_tokens){.context = context, .source = source, .line = 1};
    if (setjmp(tokens->heap.escape))
        return false;
    yajl_alloc_funcs functions = fh_json_heap_functions(&tokens->heap);
    tokens->parser = yajl_alloc(&callbacks, &functions, tokens);
    return tokens->parser && yajl_config(tokens->parser, yajl_allow_comments, 1) &&
           yajl_config(tokens->parser, yajl_dont_validate_strings, 1) &&
           yajl_config(tokens->parser, yajl_allow_multiple_values, 1);
}

void fh_json_tokens_clear(fh_json_tokens *tokens)
{
    fh_json_heap_clear(&tokens->heap);
    fh_free(tokens->queue.items);
    fh_free(tokens->texts.items);
}

static bool is_word_byte(char byte)
{
    return (unsigned char)byte > ' ' && !strchr(",:[]{}", byte);
}

/* The word in which the parser stopped, or else the one byte that it last read. */
static fh_text offending_text(const fh_json_tokens *tokens, const char *stop)
{
    const char *start = stop > tokens->block ? stop - 1 : stop;
    if (!is_word_byte(*start) && stop < tokens->block_end && is_word_byte(*stop) &&
        !strchr("]}", *start))
        start = stop;
    const char *end = start + 1;
    if (is_word_byte(*start)) {
        while (start > tokens->block && is_word_byte(start[-1]))
            start--;
        while (end < tokens->block_end && is_word_byte(*end))
            end++;
    }
    return (fh_text){start, (size_t)(end - start)};
}

static void explain_syntax_error(fh_json_tokens *tokens)
{
    const char *stop = tokens->block + yajl_get_bytes_consumed(tokens->parser);
    count_lines(tokens, stop);
    if (tokens->failure)
        return;
    tokens->failure = FH_ERROR_INPUT;
    const fh_excerpt word = fh_excerpt_of(offending_text(tokens, stop));
    if (strstr(word.text, "NaN") || strstr(word.text, "Infinity")) {
        (void)snprintf(tokens->cause, sizeof tokens->cause,
                       "%s is not a finite number, and JSON has no such value", word.text);
        return;
    }
    unsigned char *error = yajl_get_error(tokens->parser, 0, NULL, 0);
    const char *cause = error ? strstr((const char *)error, ": ") : NULL;
    cause = cause ? cause + 2 : "";
    (void)snprintf(tokens->cause, sizeof tokens->cause, "malformed JSON at \"%s\": %.*s", word.text,
                   (int)strcspn(cause, ".\n"), cause);
    yajl_free_error(tokens->parser, error);
}

static void parse_end(fh_json_tokens *tokens)
{
    /* A line end closes a last number or comment, and shows up a string that was left open. */
    tokens->block = NULL;
    const bool was_empty = tokens->depth == 0 && tokens->texts.capacity == 0;
    if (yajl_parse(tokens->parser, (const unsigned char *)"\n", 1) == yajl_status_ok &&
        (was_empty || yajl_complete_parse(tokens->parser) == yajl_status_ok)) {
        (void)push(tokens, FH_TOKEN_END, FH_JSON_MISSING, "", 0);
    } else if (!tokens->failure) {
        tokens->failure = FH_ERROR_INPUT;
        (void)snprintf(tokens->cause, sizeof tokens->cause, "the JSON ends too early");
    }
}

/* Parses about `size` bytes. The separators of a JSON text sequence are passed over. */
static void parse_block(fh_json_tokens *tokens, size_t size)
{
    fh_text unread;
    tokens->failure = fh_source_peek(tokens->context, tokens->source, size + 1, &unread);
    if (tokens->failure)
        return;
    if (unread.length == 0) {
        parse_end(tokens);
        return;
    }
    size_t length = size < unread.length ? size : unread.length;
    const char *separator = memchr(unread.text, RECORD_SEPARATOR, length);
    const bool starts_record = separator == unread.text && tokens->depth == 0;
    if (separator && (starts_record || separator > unread.text))
        length = (size_t)(separator - unread.text);
    tokens->block = tokens->counted = unread.text;
    tokens->block_end = unread.text + unread.length;
    if (yajl_parse(tokens->parser, (const unsigned char *)unread.text, length) != yajl_status_ok) {
        explain_syntax_error(tokens);
        return;
    }
    count_lines(tokens, unread.text + length);
    fh_source_advance(tokens->source, length + starts_record);
    tokens->failure = fh_source_progress(tokens->context, tokens->source);
}

/* YAJL reads an unfinished token again with each block, so blocks grow until one ends it. They add
 * up to twice the limit, which leaves room for escapes; push() holds a token to the limit itself.
 */
static void parse_until_token(fh_json_tokens *tokens)
{
    for (size_t size = BLOCK_SIZE; !tokens->failure && tokens->queue.count == 0; size *= 2) {
        if (size >> 20 > MOST_TOKEN_MEBIBYTES)
            refuse_long_token(tokens);
        else
            parse_block(tokens, size);
    }
}

static void parse_or_run_out(fh_json_tokens *tokens)
{
    if (setjmp(tokens->heap.escape))
        tokens->failure = fh_out_of_memory(tokens->context);
    else
        parse_until_token(tokens);
}

fh_status fh_json_tokens_fill(fh_json_tokens *tokens)
{
    if (tokens->next < tokens->queue.count)
        return FH_OK;
    tokens->next = tokens->queue.count = tokens->texts.count = 0;

    parse_or_run_out(tokens);
    /* A syntax error is reported once the tokens before it have been read. Any other failure is
     * reported now, since the reader may stop before the queue is empty. */
    if (tokens->queue.count && (!tokens->failure || *tokens->cause))
        return FH_OK;
    if (*tokens->cause)
        fh_set_message(tokens->context, "%s:%zu: %s", fh_source_name(tokens->source), tokens->line,
                       tokens->cause);
    return tokens->failure;
}
