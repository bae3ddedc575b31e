/* Copies GeoJSON's member "crs" from the input to the output, as strict JSON. */
#include "io/json/crs.h"

#include "io/stream/encoding.h"

/* Bytes that are no UTF-8 count as Latin-1. */
static void put_string(fh_output *out, const char *text, size_t length)
{
    fh_put(out, "\"");
    for (const char *at = text, *end = text + length; at < end;) {
        const uint32_t code = fh_next_character(&at, end);
        if (code > 0xffff && code <= 0x10ffff)
            fh_put_format(out, "\\u%04x\\u%04x", 0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
        else if (code > 0xffff || (code >= 0xd800 && code <= 0xdfff))
            fh_put(out, "\\ufffd");
        else if (code < ' ' || code > '~' || code == '"' || code == '\\')
            fh_put_format(out, "\\u%04x", code);
        else
            fh_put_bytes(out, &(char){(char)code}, 1);
    }
    fh_put(out, "\"");
}

static void put_value(fh_output *out, const fh_json_value *value);

static void put_container(fh_output *out, const fh_json_value *container)
{
    const bool is_object = container->kind == FH_JSON_OBJECT;
    fh_put(out, is_object ? "{" : "[");
    for (const fh_json_value *child = container->first; child; child = child->next) {
        fh_put(out, child == container->first ? "" : ", ");
        if (is_object) {
            put_string(out, child->key, strlen(child->key));
            fh_put(out, ": ");
        }
        put_value(out, child);
    }
    fh_put(out, is_object ? "}" : "]");
}

static void put_value(fh_output *out, const fh_json_value *value)
{
    fh_number number = {0};
    if (value->kind == FH_JSON_OBJECT || value->kind == FH_JSON_ARRAY)
        put_container(out, value);
    else if (value->kind == FH_JSON_STRING)
        put_string(out, value->text, value->length);
    else if (value->kind == FH_JSON_TRUE || value->kind == FH_JSON_FALSE)
        fh_put(out, fh_json_kind_name(value->kind));
    else if (value->kind == FH_JSON_NUMBER && !fh_number_parse(&number, value->text, value->length))
        fh_put_number(out, &number);
    else
        fh_put(out, "null");
    fh_number_clear(&number);
}

char *fh_crs_take(fh_json *json)
{
    if (fh_json_peek(json) != FH_JSON_OBJECT) {
        fh_json_skip(json);
        return NULL;
    }
    const fh_json_value *crs = fh_json_take(json);
    if (fh_json_status(json))
        return NULL;
    fh_output out = fh_output_open(fh_json_context(json), NULL, NULL);
    put_value(&out, crs);
    fh_put_bytes(&out, "", 1);
    if (out.status == FH_OK)
        return out.text;
    (void)fh_json_abort(json, fh_output_close(&out));
    return NULL;
}

void fh_put_crs(fh_output *out, const char *crs)
{
    if (!crs)
        return;
    fh_put(out, "\"crs\": ");
    fh_put(out, crs);
    fh_put(out, ", ");
}
