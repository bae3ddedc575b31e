/* Checked readings of the values that fh_json_take() gives. */
#include "io/json/reader.h"

#include "io/stream/encoding.h"

#include <string.h>

const fh_json_value *fh_json_member(fh_json *json, const fh_json_value *object, const char *key)
{
    const fh_json_value *member = fh_json_find(object, key);
    if (fh_json_expect(json, object, FH_JSON_OBJECT) && member->kind == FH_JSON_MISSING)
        (void)fh_json_fail(json, object->line, "\"%s\" is missing", key);
    return member;
}

bool fh_json_is_text(const fh_json_value *value, const char *text)
{
    return value->kind == FH_JSON_STRING && value->length == strlen(text) &&
           strcmp(value->text, text) == 0;
}

bool fh_json_get_bool(fh_json *json, const fh_json_value *value, bool *truth)
{
    *truth = value->kind == FH_JSON_TRUE;
    return *truth || value->kind == FH_JSON_FALSE || fh_json_refuse(json, value, "true or false");
}

/* The value of a number however it is written, as 15, 15.0 or 1.5e1. SIZE_MAX, which is below no
 * limit, if it is negative, not whole or too large. */
static size_t whole_value(const fh_json_value *value)
{
    size_t whole = 0, digits = 0;
    for (; value->text[digits] >= '0' && value->text[digits] <= '9' && whole < SIZE_MAX / 10;
         digits++)
        whole = 10 * whole + (size_t)(value->text[digits] - '0');
    if (digits == value->length)
        return whole;
    fh_number number = {0};
    if (fh_number_parse(&number, value->text, value->length))
        return SIZE_MAX;
    mpq_t exact;
    mpq_init(exact);
    fh_number_get_mpq(exact, &number);
    const bool fits = mpz_cmp_ui(mpq_denref(exact), 1) == 0 && mpz_fits_ulong_p(mpq_numref(exact));
    whole = fits ? mpz_get_ui(mpq_numref(exact)) : SIZE_MAX;
    mpq_clear(exact);
    fh_number_clear(&number);
    return whole;
}

bool fh_json_get_index(fh_json *json, const fh_json_value *value, size_t limit, size_t *index)
{
    *index = 0;
    if (!fh_json_expect(json, value, FH_JSON_NUMBER))
        return false;
    const size_t whole = whole_value(value);
    if (whole >= limit) {
        (void)fh_json_fail(json, value->line, "%s is not a whole number from 0 and below %zu",
                           fh_excerpt_of((fh_text){value->text, value->length}).text, limit);
        return false;
    }
    *index = whole;
    return true;
}

bool fh_json_get_number(fh_json *json, const fh_json_value *value, fh_number *number)
{
    *number = (fh_number){0};
    if (value->kind != FH_JSON_STRING && !fh_json_expect(json, value, FH_JSON_NUMBER))
        return false;
    const char *cause = fh_number_parse(number, value->text, value->length);
    if (cause) {
        *number = (fh_number){0};
        (void)fh_json_fail(json, value->line, "\"%s\" %s",
                           fh_excerpt_of((fh_text){value->text, value->length}).text, cause);
    }
    return !cause;
}

bool fh_json_get_point(fh_json *json, const fh_json_value *value, fh_number xy[2])
{
    xy[0] = xy[1] = (fh_number){0};
    if (!fh_json_expect(json, value, FH_JSON_ARRAY))
        return false;
    if (value->count != 2) {
        (void)fh_json_fail(json, value->line, "a point has 2 coordinates, not %zu", value->count);
        return false;
    }
    if (fh_json_get_number(json, value->first, &xy[0]) &&
        fh_json_get_number(json, value->first->next, &xy[1]))
        return true;
    fh_number_clear(&xy[0]);
    xy[0] = (fh_number){0};
    return false;
}
