/* PCD: a heading of lines "KEY values", of which DATA is the last, then a row for each point. */
#include "io/input/readers.h"
#include "io/stream/foreign_formats.h"

enum { MOST_WORDS = 256, MOST_HEADING_LINES = 12, MOST_COUNT = 1 << 20 };

typedef struct {
    fh_text word[MOST_WORDS];
    size_t width, line;
} row;

typedef struct {
    row fields, counts;
    uint64_t points;
    size_t points_line;      /* 0 if their number is not given */
    size_t column[3], width; /* of x, y and z; and of a row */
} heading;

static bool take_row(fh_text_cursor *text, row *next)
{
    next->width = fh_text_cursor_take_words(text, next->word, MOST_WORDS, &next->line);
    return next->width > 0;
}

bool fh_pcd_is_file(fh_text_cursor text)
{
    static const char *const keys[] = {"version", "fields", "columns",   "size",   "type", "count",
                                       "width",   "height", "viewpoint", "points", NULL};
    row next;
    for (int i = 0; i < MOST_HEADING_LINES && take_row(&text, &next); i++)
        if (!fh_text_is_any(next.word[0], keys))
            return i > 1 && next.width == 2 && fh_text_is(next.word[0], "data");
    return false;
}

/* A field takes as many columns as its COUNT says. */
static fh_status find_columns(fh_reading *reading, heading *head, size_t data_line)
{
    static const char *const axes[] = {"x", "y", "z"};
    if (head->fields.width > MOST_WORDS)
        return FH_REFUSE(reading, head->fields.line, "a PCD file may have at most %d fields",
                         MOST_WORDS - 1);
    for (size_t i = 1; i < head->fields.width; i++) {
        uint64_t count = 1;
        if (head->counts.width &&
            (head->counts.width != head->fields.width ||
             !fh_text_get_count(head->counts.word[i], &count) || count == 0 || count > MOST_COUNT))
            return FH_REFUSE(reading, head->counts.line,
                             "COUNT needs a positive whole number for each of the FIELDS");
        for (int axis = 0; axis < 3; axis++)
            if (fh_text_is(head->fields.word[i], axes[axis]))
                head->column[axis] = head->width;
        head->width += (size_t)count;
    }
    reading->dropped_heights = head->column[2] != SIZE_MAX;
    if (head->column[0] >= MOST_WORDS || head->column[1] >= MOST_WORDS)
        return FH_REFUSE(reading, head->fields.width ? head->fields.line : data_line,
                         "the FIELDS of this PCD file have no x and y in the first %d columns",
                         MOST_WORDS);
    return FH_OK;
}

static fh_status read_heading(fh_reading *reading, fh_text_cursor *text, heading *head)
{
    row next = {0};
    while (take_row(text, &next) && !fh_text_is(next.word[0], "data")) {
        if (fh_text_is(next.word[0], "fields") || fh_text_is(next.word[0], "columns"))
            head->fields = next;
        else if (fh_text_is(next.word[0], "count"))
            head->counts = next;
        else if (fh_text_is(next.word[0], "points") && next.width == 2 &&
                 fh_text_get_count(next.word[1], &head->points))
            head->points_line = next.line;
    }
    if (!fh_text_is(next.word[1], "ascii"))
        return FH_REFUSE(reading, next.line, "this is %s", fh_foreign_binary_pcd);
    return find_columns(reading, head, next.line);
}

static fh_status read_point(fh_reading *reading, const heading *head, const row *point)
{
    static const char *const unseen[] = {"nan", "-nan", NULL};
    if (point->width != head->width)
        return FH_REFUSE(reading, point->line, "a point of this PCD file has %zu values, not %zu",
                         head->width, point->width);
    const fh_text x = point->word[head->column[0]], y = point->word[head->column[1]];
    if (fh_text_is_any(x, unseen))
        return fh_reading_lack(reading, point->line, "x", x);
    if (fh_text_is_any(y, unseen))
        return fh_reading_lack(reading, point->line, "y", y);
    if (head->column[2] < MOST_WORDS && fh_text_is_any(point->word[head->column[2]], unseen))
        return fh_reading_lack(reading, point->line, "z", point->word[head->column[2]]);
    return fh_reading_add_point(reading, point->line, x, y);
}

fh_status fh_pcd_read(fh_reading *reading)
{
    fh_text_cursor text = fh_reading_start(reading);
    heading head = {.column = {SIZE_MAX, SIZE_MAX, SIZE_MAX}};
    fh_status status = read_heading(reading, &text, &head);
    size_t count = 0;
    for (row point; !status && take_row(&text, &point);) {
        status = read_point(reading, &head, &point);
        if (!status)
            status = fh_reading_progress(reading, ++count, text.at);
    }
    if (!status && head.points_line && count != head.points)
        return FH_REFUSE(reading, head.points_line, "POINTS is %llu, but %zu points follow",
                         (unsigned long long)head.points, count);
    reading->degrees = FH_DEGREES_DENIED;
    return status;
}
