/* Detects and converts encodings of text, and quotes excerpts of it for messages. */
#include "io/stream/encoding.h"

#include "io/stream/foreign_formats.h"
#include "io/stream/wkb_heading.h"

#include <string.h>

enum { REPLACEMENT = 0xfffd, FIRST_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, PROBED_UNITS = 64 };

static const struct {
    fh_text bytes;
    fh_encoding encoding;
} signatures[] = {
    {{"\xef\xbb\xbf", 3}, {3, 1, false, NULL}}, {{"\xff\xfe\0\0", 4}, {4, 4, false, NULL}},
    {{"\0\0\xfe\xff", 4}, {4, 4, true, NULL}},  {{"\xff\xfe", 2}, {2, 2, false, NULL}},
    {{"\xfe\xff", 2}, {2, 2, true, NULL}},
};

static uint32_t unit_at(const char *bytes, fh_encoding encoding)
{
    uint32_t value = 0;
    for (size_t i = 0; i < encoding.unit; i++)
        value = value << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return value;
}

/* UTF-16 or UTF-32 without a byte-order mark is recognised by its code units: none is zero, and
 * most are ASCII. */
static bool looks_wide(fh_text start, fh_encoding encoding)
{
    size_t units = 0, ascii = 0;
    for (; units < PROBED_UNITS && (units + 1) * encoding.unit <= start.length; units++) {
        const uint32_t value = unit_at(&start.text[units * encoding.unit], encoding);
        if (value == 0)
            return false;
        ascii += value < 0x80;
    }
    return 2 * ascii > units;
}

fh_encoding fh_encoding_detect(fh_text start)
{
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++) {
        const fh_text bytes = signatures[i].bytes;
        if (start.length >= bytes.length && memcmp(start.text, bytes.text, bytes.length) == 0)
            return signatures[i].encoding;
    }
    const char *foreign = fh_foreign_bytes(start, false);
    if (foreign)
        return (fh_encoding){.unit = 1, .binary = foreign};
    if (!memchr(start.text, 0, start.length) || fh_wkb_begins(start))
        return (fh_encoding){.unit = 1};
    for (int form = 0; form < 4; form++) {
        const fh_encoding wide = {.unit = form < 2 ? 2 : 4, .big_endian = form % 2};
        if (looks_wide(start, wide))
            return wide;
    }
    size_t controls = 0;
    for (size_t i = 0; i < start.length; i++)
        controls +=
            (unsigned char)start.text[i] < ' ' && (start.text[i] < '\t' || start.text[i] > '\r');
    /* A stray NUL in a label does not make a file binary. */
    if (controls <= 1 + start.length / 32)
        return (fh_encoding){.unit = 1};
    foreign = fh_foreign_bytes(start, true);
    return (fh_encoding){.unit = 1, .binary = foreign ? foreign : "binary data"};
}

static size_t put_character(char *utf8, uint32_t code)
{
    static const unsigned lead[] = {0, 0xc0, 0xe0, 0xf0};
    if (code > 0x10ffff || code >> 11 == FIRST_SURROGATE >> 11)
        code = REPLACEMENT;
    const size_t tail = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = tail; i > 0; i--, code >>= 6)
        utf8[i] = (char)(0x80 | (code & 0x3f));
    utf8[0] = (char)(lead[tail] | code);
    return tail + 1;
}

size_t fh_encoding_to_utf8(char *utf8, fh_text wide, fh_encoding encoding)
{
    size_t length = 0, at = 0;
    for (; at + encoding.unit <= wide.length; at += encoding.unit) {
        uint32_t code = unit_at(&wide.text[at], encoding);
        if (encoding.unit == 2 && code >> 10 == FIRST_SURROGATE >> 10 && at + 4 <= wide.length) {
            const uint32_t low = unit_at(&wide.text[at + 2], encoding);
            if (low >> 10 == LOW_SURROGATE >> 10) {
                code = 0x10000 + ((code - FIRST_SURROGATE) << 10) + (low - LOW_SURROGATE);
                at += 2;
            }
        }
        length += put_character(&utf8[length], code);
    }
    return at < wide.length ? length + put_character(&utf8[length], REPLACEMENT) : length;
}

uint32_t fh_next_character(const char **at, const char *end)
{
    const uint32_t lead = (unsigned char)*(*at)++;
    if (lead < 0xc2 || lead > 0xf4)
        return lead;
    const int tail = 1 + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t code = lead & (0x3fU >> tail);
    for (int i = 0; i < tail; i++) {
        if (*at + i == end || ((*at)[i] & 0xc0) != 0x80)
            return lead;
        code = code << 6 | ((unsigned char)(*at)[i] & 0x3fU);
    }
    *at += tail;
    return code;
}

fh_excerpt fh_excerpt_of(fh_text text)
{
    enum { SHOWN_BYTES = 48 };
    fh_excerpt excerpt = {{0}};
    const char *at = text.text, *end = at + text.length;
    size_t length = 0;
    while (at < end && length < SHOWN_BYTES) {
        const uint32_t code = fh_next_character(&at, end);
        const bool is_control = code < ' ' || (code >= 0x7f && code < 0xa0);
        const bool is_blank = code >= '\t' && code <= '\r';
        length += put_character(&excerpt.text[length], is_blank ? ' ' : is_control ? '?' : code);
    }
    if (at < end)
        memcpy(&excerpt.text[length], "...", sizeof "...");
    return excerpt;
}
