/* Tells what a field holds, and reads numbers as spreadsheets write them. */
#include "io/csv/numerals.h"

#include "io/geometry/geometry_field.h"
#include "io/geometry/wkt.h"

#include <string.h>

enum { MINUS_SIGN = 0x2212, SHORT_NUMERAL = 128 };

static const char not_a_number[] = "is not a number";

static bool groups_digits(uint32_t character, char mark)
{
    return character == (mark == '.' ? ',' : '.') || character == ' ' || character == '\'' ||
           character == 0xa0 || character == 0x2009 || character == 0x202f || character == 0x2019;
}

/* Copies the sign and the whole part without what groups its digits, which must be in threes.
 * Returns where the whole part ends, or NULL. */
static const char *copy_whole_part(fh_text text, char mark, char *ascii, size_t *length)
{
    const char *at = text.text, *end = at + text.length;
    size_t group_count = 0, group_size = 0;
    while (at < end) {
        const char *next = at;
        const uint32_t character = fh_next_character(&next, end);
        if (at == text.text && (character == '-' || character == '+' || character == MINUS_SIGN)) {
            ascii[(*length)++] = character == '+' ? '+' : '-';
        } else if (fh_is_digit(*at)) {
            ascii[(*length)++] = *at;
            group_size++;
        } else if (!groups_digits(character, mark)) {
            break;
        } else if (group_count++
                       ? group_size != 3
                       : group_size == 0 || group_size > 3 || ascii[*length - group_size] == '0') {
            return NULL;
        } else {
            group_size = 0;
        }
        at = next;
    }
    return group_count && group_size != 3 ? NULL : at;
}

/* As fh_number_parse(), with this decimal mark. `ascii` has room for the text. */
static const char *parse_in(char *ascii, fh_number *number, fh_text text, char mark)
{
    size_t length = 0;
    const char *end = text.text + text.length, *at = copy_whole_part(text, mark, ascii, &length);
    if (!at)
        return not_a_number;
    while (at < end) {
        const uint32_t character = fh_next_character(&at, end);
        if (character == (uint32_t)mark)
            ascii[length++] = '.';
        else if (character == MINUS_SIGN)
            ascii[length++] = '-';
        else if ((character | 0x20) == 'd') /* Fortran's exponent */
            ascii[length++] = 'e';
        else if (character < 0x80 && character != '.')
            ascii[length++] = (char)character;
        else
            return not_a_number;
    }
    return fh_number_parse(number, ascii, length);
}

static bool is_numeral(fh_text text, char mark)
{
    /* The start of a long one tells as much. */
    char ascii[SHORT_NUMERAL];
    text.length = text.length < sizeof ascii ? text.length : sizeof ascii;
    fh_number number = {0};
    const bool parsed = !parse_in(ascii, &number, text, mark);
    if (parsed)
        fh_number_clear(&number);
    return parsed;
}

/* Whether a word follows a blank in it, as in the title "2024 survey". */
static bool is_phrase(fh_text text)
{
    for (size_t i = 3; i < text.length; i++)
        if (text.text[i - 3] == ' ' && fh_is_letter(text.text[i - 2]) &&
            fh_is_letter(text.text[i - 1]) && fh_is_letter(text.text[i]))
            return true;
    return false;
}

/* Whether it ends with digits alone in parentheses, as in the label "Point (12)". */
static bool is_numbered_label(fh_text text)
{
    const char *open = memchr(text.text, '(', text.length), *last = &text.text[text.length - 1];
    uint64_t number = 0;
    return open && *last == ')' && fh_text_get_count(fh_text_between(open + 1, last), &number);
}

fh_field_kind fh_field_classify(fh_text field)
{
    static const char *const missing[] = {
        "na",  "n/a", "#n/a", "nan", "-nan", "null",         "none",         "nil", "<na>",
        "\\n", "-",   "--",   "?",   ".",    "\xe2\x80\x93", "\xe2\x80\x94", NULL};
    static const char *const infinite[] = {"inf", "infinity", NULL};
    if (field.length == 0)
        return FH_FIELD_EMPTY;
    if (fh_is_geometry_other_than_wkt(field)) /* WKB may have only decimal digits */
        return FH_FIELD_GEOMETRY;
    if (is_numeral(field, '.') || is_numeral(field, ','))
        return FH_FIELD_NUMBER;
    if (fh_text_is_any(field, missing) || (field.text[0] == '#' && !fh_is_comment(field)))
        return FH_FIELD_MISSING;
    const size_t sign = field.text[0] == '-' || field.text[0] == '+';
    const fh_text rest = {field.text + sign, field.length - sign};
    if (fh_text_is_any(rest, infinite) || (rest.length && fh_is_digit(rest.text[0])) ||
        (rest.length > 1 && rest.text[0] == '.' && fh_is_digit(rest.text[1])))
        return is_phrase(field) ? FH_FIELD_TEXT : FH_FIELD_DAMAGED;
    if (!fh_wkt_begins(field) || is_numbered_label(field))
        return FH_FIELD_TEXT;
    const char *end = fh_wkt_end(field);
    return !end || end == field.text + field.length ? FH_FIELD_GEOMETRY : FH_FIELD_DAMAGED;
}

static bool contains(fh_text text, char byte)
{
    return memchr(text.text, byte, text.length) != NULL;
}

/* The decimal mark that the field suggests, or 0. A single point counts as a decimal point, not
 * as grouping thousands. */
static char suggested_mark(fh_text field, bool *is_doubtful)
{
    *is_doubtful = false;
    const bool has_comma = contains(field, ',');
    if (!has_comma && !contains(field, '.'))
        return 0;
    const bool by_point = is_numeral(field, '.'), by_comma = is_numeral(field, ',');
    *is_doubtful = has_comma && by_point && by_comma;
    if (by_comma && (has_comma || !by_point))
        return ',';
    return by_point ? '.' : 0;
}

static fh_status learn_mark(fh_numerals *numerals, size_t line, fh_text field)
{
    bool is_doubtful = false;
    const char mark = suggested_mark(field, &is_doubtful);
    if (!mark || (numerals->groups && is_numeral(field, numerals->mark)))
        return FH_OK;
    if (!numerals->mark) {
        numerals->mark = mark;
        numerals->is_doubtful = true;
        numerals->first_line = line;
        numerals->first_text = field;
    }
    if (mark != numerals->mark)
        return FH_REFUSE(numerals->reading, line,
                         "\"%s\" and \"%s\" on line %zu disagree about the decimal mark; if one of "
                         "them groups thousands, give --decimal point or --decimal comma",
                         fh_excerpt_of(field).text, fh_excerpt_of(numerals->first_text).text,
                         numerals->first_line);
    numerals->is_doubtful &= is_doubtful;
    numerals->groups |= contains(field, '.') && contains(field, ',');
    return FH_OK;
}

static fh_status read_local_form(fh_numerals *numerals, size_t line, const char *name,
                                 fh_text field, fh_number *number)
{
    const fh_reading *reading = numerals->reading;
    const char stated = reading->options->decimal;
    const fh_status status = stated ? FH_OK : learn_mark(numerals, line, field);
    if (status)
        return status;
    char short_ascii[SHORT_NUMERAL];
    char *ascii = field.length > sizeof short_ascii ? fh_allocate(field.length, 1) : short_ascii;
    if (!ascii)
        return fh_out_of_memory(reading->context);
    const char mark = stated == ',' || numerals->mark == ',' ? ',' : '.';
    /* Between commas, a blank is more likely a lost delimiter than a group of thousands. */
    const char *cause = numerals->delimiter == ',' && mark == '.' && contains(field, ' ')
                            ? not_a_number
                            : parse_in(ascii, number, field, mark);
    if (ascii != short_ascii)
        fh_free(ascii);
    return cause ? FH_REFUSE(reading, line, "%s \"%s\" %s", name, fh_excerpt_of(field).text, cause)
                 : FH_OK;
}

fh_status fh_numerals_read(fh_numerals *numerals, size_t line, const char *name, fh_text field,
                           fh_number *number)
{
    if ((fh_numerals_expect_point(numerals) || !contains(field, '.')) &&
        !fh_number_parse(number, field.text, field.length))
        return FH_OK;
    return read_local_form(numerals, line, name, field, number);
}

fh_status fh_numerals_finish(const fh_numerals *numerals)
{
    /* Semicolons are what spreadsheets use where the comma is the decimal mark. */
    if (!numerals->is_doubtful || numerals->delimiter == ';')
        return FH_OK;
    return FH_REFUSE(numerals->reading, numerals->first_line,
                     "the comma in \"%s\" may mark decimals or thousands; give --decimal comma or "
                     "--decimal point",
                     fh_excerpt_of(numerals->first_text).text);
}
