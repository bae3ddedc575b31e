/* Compares and trims stretches of text, and steps through text while counting lines. */
#include "io/stream/text_cursor.h"

#include <string.h>

/* No-break space, its narrow form, thin space, zero-width space, byte-order mark; in UTF-8. */
static const char *const wide_blanks[] = {"\xc2\xa0",     "\xe2\x80\xaf", "\xe2\x80\x89",
                                          "\xe2\x80\x8b", "\xef\xbb\xbf", NULL};

/* The length of the blank at the start or at the end of the text, which is not empty; or 0. */
static size_t blank_length(fh_text text, bool at_end)
{
    const char byte = text.text[at_end ? text.length - 1 : 0];
    if (!(byte & 0x80))
        return byte == ' ' || (byte >= '\t' && byte <= '\r');
    for (const char *const *blank = wide_blanks; *blank; blank++) {
        const size_t length = strlen(*blank);
        if (length <= text.length &&
            memcmp(&text.text[at_end ? text.length - length : 0], *blank, length) == 0)
            return length;
    }
    /* The no-break space of Latin-1, unless it ends a character of UTF-8. */
    return byte == '\xa0' && (!at_end || text.length == 1 || !(text.text[text.length - 2] & 0x80));
}

fh_text fh_text_trimmed(fh_text text)
{
    for (size_t length = 1; text.length && length; text.length -= length) {
        length = blank_length(text, false);
        text.text += length;
    }
    for (size_t length = 1; text.length && length; text.length -= length)
        length = blank_length(text, true);
    return text;
}

fh_text fh_text_unquoted(fh_text text)
{
    text = fh_text_trimmed(text);
    if (text.length >= 2 && (text.text[0] == '"' || text.text[0] == '\'') &&
        text.text[text.length - 1] == text.text[0])
        return fh_text_trimmed((fh_text){text.text + 1, text.length - 2});
    return text;
}

bool fh_text_equals(fh_text a, fh_text b)
{
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

bool fh_text_starts_with(fh_text text, const char *word)
{
    for (size_t i = 0; word[i]; i++)
        if (i == text.length ||
            (fh_is_letter(text.text[i]) ? text.text[i] | 0x20 : text.text[i]) != word[i])
            return false;
    return true;
}

bool fh_text_is(fh_text text, const char *word)
{
    return text.length == strlen(word) && fh_text_starts_with(text, word);
}

bool fh_text_is_any(fh_text text, const char *const *words)
{
    while (*words && !fh_text_is(text, *words))
        words++;
    return *words != NULL;
}

bool fh_text_get_count(fh_text text, uint64_t *count)
{
    *count = 0;
    if (text.length == 0 || text.length > 18)
        return false;
    for (size_t i = 0; i < text.length; i++) {
        if (!fh_is_digit(text.text[i]))
            return false;
        *count = 10 * *count + (uint64_t)(text.text[i] - '0');
    }
    return true;
}

bool fh_is_comment(fh_text rest)
{
    static const char *const errors[] = {"#n/a",  "#value!", "#div/0!", "#ref!",
                                         "#num!", "#name?",  "#null!"};
    if (rest.length == 0 || rest.text[0] != '#')
        return fh_text_starts_with(rest, "%") || fh_text_starts_with(rest, "//");
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
        if (fh_text_starts_with(rest, errors[i]))
            return false;
    return true;
}

void fh_text_cursor_skip_blanks(fh_text_cursor *cursor)
{
    for (size_t length = 1; length && cursor->at < cursor->end && !fh_is_line_end(*cursor->at);
         cursor->at += length)
        length = blank_length(fh_text_between(cursor->at, cursor->end), false);
}

void fh_text_cursor_skip_space(fh_text_cursor *cursor)
{
    for (;;) {
        fh_text_cursor_skip_blanks(cursor);
        if (cursor->at == cursor->end || fh_is_digit(*cursor->at) ||
            !(fh_is_line_end(*cursor->at) ||
              fh_is_comment(fh_text_between(cursor->at, cursor->end))))
            return;
        (void)fh_text_cursor_take_line(cursor);
    }
}

fh_text fh_text_cursor_take_line(fh_text_cursor *cursor)
{
    const char *start = cursor->at;
    while (cursor->at < cursor->end && !fh_is_line_end(*cursor->at))
        cursor->at++;
    const fh_text line = fh_text_between(start, cursor->at);
    if (cursor->at < cursor->end) {
        cursor->at += fh_ends_line(cursor->at, cursor->end) ? 1 : 2;
        cursor->line++;
    }
    return line;
}

void fh_text_cursor_move(fh_text_cursor *cursor, const char *to)
{
    for (; cursor->at < to; cursor->at++)
        cursor->line += fh_ends_line(cursor->at, cursor->end);
}

static bool parts_words(char byte)
{
    return byte == ' ' || byte == '\t' || byte == ',';
}

size_t fh_text_cursor_take_words(fh_text_cursor *cursor, fh_text *words, size_t most, size_t *line)
{
    size_t count = 0;
    while (count == 0 && cursor->at < cursor->end) {
        fh_text_cursor_skip_space(cursor);
        *line = cursor->line;
        const fh_text text = fh_text_cursor_take_line(cursor);
        for (const char *at = text.text, *end = at + text.length; at < end && *at != '#';) {
            const char *start = at;
            while (at < end && !parts_words(*at) && *at != '#')
                at++;
            if (at == start)
                at++;
            else if (count++ < most)
                words[count - 1] = fh_text_between(start, at);
        }
    }
    return count;
}
