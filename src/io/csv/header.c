/* Recognises the names of coordinates, heights and geometries in a header. */
#include "io/csv/header.h"

#include "io/stream/encoding.h"

#include <string.h>

enum { MOST_AXIS_NAMES = 64, LONGEST_NAME = 80 };

typedef enum { CARTESIAN, COMPASS, INITIAL, GEOGRAPHIC, FAMILY_COUNT } family;

static const char *const axis_words[FAMILY_COUNT][2][6] = {
    [CARTESIAN] = {{"x", "xcoord", "xpos", "coordx", "posx"},
                   {"y", "ycoord", "ypos", "coordy", "posy"}},
    [COMPASS] = {{"easting", "eastings", "east", "rechtswert"},
                 {"northing", "northings", "north", "hochwert"}},
    [INITIAL] = {{"e"}, {"n"}},
    [GEOGRAPHIC] = {{"longitude", "long", "lon", "lng"}, {"latitude", "lat"}},
};

/* Words that leave a name plain. */
static const char *const idle_words[] = {"coord", "coords", "coordinate", "pos", "position", "m",
                                         "mm",    "cm",     "km",         "ft",  NULL};

typedef struct {
    size_t column;
    family kind;
    int axis;                    /* -1 if it names none */
    char rest[LONGEST_NAME + 1]; /* its other words, joined, in lower case */
} axis_name;

static bool is_word_part(char byte)
{
    return fh_is_letter(byte) || fh_is_digit(byte) || byte & 0x80;
}

static bool continues_word(char before, char byte)
{
    const bool rises = before >= 'a' && byte >= 'A' && byte <= 'Z';
    return is_word_part(byte) && fh_is_digit(before) == fh_is_digit(byte) && !rises;
}

/* Takes the next word off a name. It is empty at the end, or at a unit in brackets. */
static fh_text take_word(fh_text *name)
{
    const char *at = name->text, *end = at + name->length;
    while (at < end && !is_word_part(*at) && *at != '(' && *at != '[')
        at++;
    const char *start = at;
    while (at < end && (at == start ? is_word_part(*at) : continues_word(at[-1], *at)))
        at++;
    *name = fh_text_between(at, end);
    return fh_text_between(start, at);
}

static bool find_axis(fh_text word, axis_name *name)
{
    for (family kind = 0; kind < FAMILY_COUNT; kind++)
        for (int axis = 0; axis < 2; axis++)
            if (fh_text_is_any(word, axis_words[kind][axis])) {
                name->kind = kind;
                name->axis = axis;
                return true;
            }
    return false;
}

static axis_name read_name(fh_text text, size_t column)
{
    axis_name name = {.column = column, .axis = -1};
    if (text.length > LONGEST_NAME)
        return name;
    size_t length = 0;
    for (fh_text word = take_word(&text); word.length; word = take_word(&text)) {
        axis_name again = name;
        if (find_axis(word, &again) && (name.axis < 0 || again.axis == name.axis))
            name = again;
        else if (!fh_text_is_any(word, idle_words))
            for (size_t i = 0; i < word.length; i++)
                name.rest[length++] = (char)(word.text[i] | 0x20);
    }
    return name;
}

static size_t find_pairs(const axis_name *names, size_t count, bool plain_only, fh_axes found[2])
{
    size_t pairs = 0;
    for (const axis_name *x = names; x < names + count; x++) {
        if (x->axis != 0 || (plain_only && (*x->rest || x->kind > COMPASS)))
            continue;
        for (const axis_name *y = names; y < names + count; y++)
            if (y->axis == 1 && y->kind == x->kind && strcmp(x->rest, y->rest) == 0 && pairs++ < 2)
                found[pairs - 1] = (fh_axes){{x->column, y->column}, x->kind == GEOGRAPHIC};
    }
    return pairs;
}

size_t fh_header_find_axes(const fh_text *names, size_t count, fh_axes found[2])
{
    axis_name axes[MOST_AXIS_NAMES];
    size_t axis_count = 0;
    for (size_t column = 0; column < count && axis_count < MOST_AXIS_NAMES; column++) {
        axes[axis_count] = read_name(names[column], column);
        axis_count += axes[axis_count].axis >= 0;
    }
    const size_t plain = find_pairs(axes, axis_count, true, found);
    return plain ? plain : find_pairs(axes, axis_count, false, found);
}

static uint32_t in_lower_case(uint32_t character)
{
    const bool is_capital = (character >= 'A' && character <= 'Z') ||
                            (character >= 0xc0 && character <= 0xde && character != 0xd7);
    return is_capital ? character + 0x20 : character;
}

/* By characters, so that a name typed in UTF-8 finds one saved in Latin-1. */
static bool same_name(fh_text a, fh_text b, bool any_case)
{
    const char *a_end = a.text + a.length, *b_end = b.text + b.length;
    while (a.text < a_end && b.text < b_end) {
        const uint32_t p = fh_next_character(&a.text, a_end), q = fh_next_character(&b.text, b_end);
        if (any_case ? in_lower_case(p) != in_lower_case(q) : p != q)
            return false;
    }
    return a.text == a_end && b.text == b_end;
}

size_t fh_header_find_name(const fh_text *names, size_t count, fh_text name, size_t *column)
{
    size_t matches = 0;
    for (int any_case = 0; any_case < 2 && matches == 0; any_case++)
        for (size_t i = 0; i < count; i++)
            if (same_name(names[i], name, any_case) && matches++ == 0)
                *column = i;
    return matches;
}

size_t fh_header_find_height(const fh_text *names, size_t count, bool *is_level)
{
    static const char *const levels[] = {"z", "elevation", "elev", "altitude", "alt", NULL};
    size_t first = SIZE_MAX;
    *is_level = false;
    for (size_t column = 0; column < count; column++) {
        fh_text name = names[column];
        bool has_level = false, is_plain = true;
        for (fh_text word = take_word(&name); word.length; word = take_word(&name)) {
            const bool names_level = fh_text_is_any(word, levels);
            has_level |= names_level;
            is_plain &= names_level || fh_text_is_any(word, idle_words);
            if (first == SIZE_MAX && (names_level || fh_text_is(word, "height")))
                first = column;
        }
        *is_level = has_level && is_plain;
        if (*is_level)
            return column;
    }
    return first;
}

size_t fh_header_find_geometry(const fh_text *names, size_t count)
{
    static const char *const words[] = {"wkt",          "wkb",     "geometry", "geom", "the_geom",
                                        "wkb_geometry", "geojson", ".geo",     NULL};
    for (size_t column = 0; column < count; column++)
        if (fh_text_is_any(names[column], words))
            return column;
    return SIZE_MAX;
}
