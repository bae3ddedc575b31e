/* Steps through the containers of a stream of JSON, and builds trees of small values. */
#include "io/json/reader.h"

#include "io/json/tokens.h"
#include "io/stream/encoding.h"

#include <stdarg.h>
#include <string.h>

/* The arrays of a tree are reallocated while fh_json_take() builds it. So its links are indices
 * until it is complete, and only then become pointers. */
typedef struct {
    size_t key, text; /* in `tree_texts` */
    size_t next;      /* in `tree`, or 0 */
} links;

struct fh_json {
    fh_json_tokens tokens;
    fh_status status;
    FH_ARRAY(char) key; /* terminated, unless its count is 0 */
    FH_ARRAY(fh_json_value) tree;
    FH_ARRAY(links) tree_links;
    FH_ARRAY(char) tree_texts;
};

static const fh_json_value missing = {.kind = FH_JSON_MISSING, .key = "", .text = ""};

fh_status fh_json_open(fh_context *context, fh_source *source, fh_json **json)
{
    *json = fh_allocate_zeroed(1, sizeof **json);
    if (*json && fh_json_tokens_init(&(*json)->tokens, context, source))
        return FH_OK;
    if (*json)
        (void)fh_json_abandon(*json);
    *json = NULL;
    return fh_out_of_memory(context);
}

fh_status fh_json_abandon(fh_json *json)
{
    const fh_status status = json->status;
    fh_json_tokens_clear(&json->tokens);
    fh_free(json->key.items);
    fh_free(json->tree.items);
    fh_free(json->tree_links.items);
    fh_free(json->tree_texts.items);
    fh_free(json);
    return status;
}

fh_status fh_json_status(const fh_json *json)
{
    return json->status;
}

fh_context *fh_json_context(const fh_json *json)
{
    return json->tokens.context;
}

fh_status fh_json_abort(fh_json *json, fh_status status)
{
    if (!json->status)
        json->status = status;
    return json->status;
}

fh_status fh_json_fail(fh_json *json, size_t line, const char *format, ...)
{
    if (json->status)
        return json->status;
    char cause[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fh_set_message(json->tokens.context, "%s:%zu: %s", fh_source_name(json->tokens.source),
                   line ? line : json->tokens.line, cause);
    return fh_json_abort(json, FH_ERROR_INPUT);
}

static void run_out_of_memory(fh_json *json)
{
    if (!json->status)
        json->status = fh_out_of_memory(json->tokens.context);
}

/* Valid until the token after it is looked at. After a failure, the text has ended. */
static const fh_token *upcoming(fh_json *json)
{
    static const fh_token end = {.role = FH_TOKEN_END};
    if (!json->status && json->tokens.next == json->tokens.queue.count)
        json->status = fh_json_tokens_fill(&json->tokens);
    return json->status ? &end : &json->tokens.queue.items[json->tokens.next];
}

fh_status fh_json_close(fh_json *json)
{
    if (upcoming(json)->role != FH_TOKEN_END)
        (void)fh_json_fail(json, fh_json_line(json), "there is more after the end of the JSON");
    return fh_json_abandon(json);
}

fh_json_kind fh_json_peek(fh_json *json)
{
    return upcoming(json)->kind;
}

size_t fh_json_line(fh_json *json)
{
    return upcoming(json)->line;
}

const char *fh_json_kind_name(fh_json_kind kind)
{
    static const char *const names[] = {
        [FH_JSON_MISSING] = "nothing", [FH_JSON_NULL] = "null",       [FH_JSON_FALSE] = "false",
        [FH_JSON_TRUE] = "true",       [FH_JSON_NUMBER] = "a number", [FH_JSON_STRING] = "a string",
        [FH_JSON_ARRAY] = "an array",  [FH_JSON_OBJECT] = "an object"};
    return names[kind];
}

bool fh_json_refuse(fh_json *json, const fh_json_value *value, const char *wanted)
{
    const char *found = fh_json_kind_name(value->kind);
    if (*value->key)
        (void)fh_json_fail(json, value->line, "\"%s\" should be %s, not %s",
                           fh_excerpt_of((fh_text){value->key, strlen(value->key)}).text, wanted,
                           found);
    else
        (void)fh_json_fail(json, value->line, "expected %s, but found %s", wanted, found);
    return false;
}

bool fh_json_expect(fh_json *json, const fh_json_value *value, fh_json_kind kind)
{
    return value->kind == kind || fh_json_refuse(json, value, fh_json_kind_name(kind));
}

bool fh_json_enter(fh_json *json, fh_json_kind container)
{
    const fh_token *token = upcoming(json);
    const fh_json_value value = {
        .kind = token->kind, .line = token->line, .key = json->key.count ? json->key.items : ""};
    if (!fh_json_expect(json, &value, container))
        return false;
    json->tokens.next++;
    return true;
}

bool fh_json_next(fh_json *json)
{
    const fh_token *token = upcoming(json);
    json->key.count = 0;
    if (token->role == FH_TOKEN_KEY) {
        if (FH_RESERVE(json->key, token->length + 1)) {
            json->key.count = token->length + 1;
            memcpy(json->key.items, &json->tokens.texts.items[token->text], json->key.count);
        } else {
            run_out_of_memory(json);
        }
        json->tokens.next++;
        token = upcoming(json);
    }
    json->tokens.next += token->role == FH_TOKEN_CLOSE;
    return token->role == FH_TOKEN_VALUE;
}

bool fh_json_key_is(const fh_json *json, const char *key)
{
    return json->key.count == strlen(key) + 1 && memcmp(json->key.items, key, json->key.count) == 0;
}

static bool is_container(fh_json_kind kind)
{
    return kind == FH_JSON_ARRAY || kind == FH_JSON_OBJECT;
}

void fh_json_skip(fh_json *json)
{
    size_t depth = 0;
    do {
        const fh_token *token = upcoming(json);
        if (token->role == FH_TOKEN_END || (token->role == FH_TOKEN_CLOSE && depth == 0))
            return;
        depth += is_container(token->kind);
        depth -= token->role == FH_TOKEN_CLOSE;
        json->tokens.next++;
    } while (depth > 0);
}

/* `text` is terminated. Returns its position among the tree's texts. */
static size_t keep_text(fh_json *json, const char *text, size_t length)
{
    const size_t position = json->tree_texts.count;
    if (!FH_RESERVE(json->tree_texts, length + 1)) {
        run_out_of_memory(json);
        return 0;
    }
    memcpy(&json->tree_texts.items[position], text, length + 1);
    json->tree_texts.count += length + 1;
    return position;
}

/* Appends the next value to the tree, and then its children. */
static void take_subtree(fh_json *json)
{
    const fh_token *token = upcoming(json);
    const fh_json_value value = {.kind = token->kind, .line = token->line, .length = token->length};
    const size_t self = json->tree.count;
    links at = {0};
    if (json->key.count)
        at.key = keep_text(json, json->key.items, json->key.count - 1);
    if (token->length)
        at.text = keep_text(json, &json->tokens.texts.items[token->text], token->length);
    if (!FH_PUSH(json->tree, value) || !FH_PUSH(json->tree_links, at))
        run_out_of_memory(json);
    json->tokens.next++;
    for (size_t previous = 0; is_container(value.kind) && fh_json_next(json);) {
        if (previous)
            json->tree_links.items[previous].next = json->tree.count;
        previous = json->tree.count;
        json->tree.items[self].count++;
        take_subtree(json);
    }
}

const fh_json_value *fh_json_take(fh_json *json)
{
    if (upcoming(json)->role != FH_TOKEN_VALUE)
        return &missing;
    json->tree.count = json->tree_links.count = json->tree_texts.count = 0;
    (void)keep_text(json, "", 0);
    take_subtree(json);
    if (json->status)
        return &missing;
    for (size_t i = 0; i < json->tree.count; i++) {
        fh_json_value *value = &json->tree.items[i];
        const links *at = &json->tree_links.items[i];
        value->key = &json->tree_texts.items[at->key];
        value->text = &json->tree_texts.items[at->text];
        value->first = value->count ? value + 1 : NULL;
        value->next = at->next ? &json->tree.items[at->next] : NULL;
    }
    return json->tree.items;
}

const fh_json_value *fh_json_find(const fh_json_value *object, const char *key)
{
    if (object->kind == FH_JSON_OBJECT)
        for (const fh_json_value *member = object->first; member; member = member->next)
            if (member->key[0] == key[0] && strcmp(member->key, key) == 0)
                return member;
    return &missing;
}
