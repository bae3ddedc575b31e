/* Splits the first rows by each possible delimiter, and keeps the split that explains them best. */
#include "io/csv/delimiter.h"

#include "io/csv/header.h"

#include <limits.h>

/* Rows of geometries can be very long, and a few of them are enough. */
enum { ENOUGH_BYTES = 1 << 20, ENOUGH_LONG_ROWS = 8 };

static void count_kinds(fh_sample *sample, size_t index)
{
    fh_sampled_row *row = &sample->rows[index];
    for (size_t column = 0; column < row->row.width; column++) {
        const fh_field_kind kind = fh_sample_kind(sample, index, column);
        row->number_count += kind == FH_FIELD_NUMBER;
        row->geometry_count += kind == FH_FIELD_GEOMETRY;
        row->other_count += kind == FH_FIELD_DAMAGED || kind == FH_FIELD_TEXT;
    }
}

static void find_width(fh_sample *sample)
{
    size_t most = 0;
    sample->width = 0;
    sample->first_data = sample->count;
    for (size_t i = 0; i < sample->count; i++) {
        const size_t width = sample->rows[i].row.width;
        size_t alike = 0;
        for (size_t j = i; j < sample->count && fh_is_data(&sample->rows[i]); j++)
            alike += fh_is_data(&sample->rows[j]) && sample->rows[j].row.width == width;
        if (alike > most) {
            most = alike;
            sample->width = width;
            sample->first_data = i;
        }
    }
}

static bool split_rows(fh_sample *sample, fh_text_cursor text, char delimiter)
{
    const char *start = text.at;
    sample->delimiter = delimiter;
    sample->count = sample->fields.count = sample->comment.width = 0;
    while (text.at < text.end && sample->count < FH_SAMPLE_ROWS &&
           (sample->count < ENOUGH_LONG_ROWS || text.at - start < ENOUGH_BYTES)) {
        fh_row row;
        if (!fh_row_take(&text, delimiter, &sample->fields, &row))
            return false;
        if (row.is_comment && sample->count == 0 && row.width) {
            sample->comment = row;
        } else if (row.is_comment || row.width == 0) {
            sample->fields.count = row.first;
        } else {
            sample->rows[sample->count] = (fh_sampled_row){.row = row};
            count_kinds(sample, sample->count++);
            if (row.fault)
                break;
        }
    }
    find_width(sample);
    return true;
}

/* How well a delimiter explains the sample; higher is better. The entries are compared in
 * order, so each only breaks a tie in those before it. */
typedef struct {
    long merit[3];
} score;

/* Whether all rows below the titles have equally many delimiters, and some. */
static bool is_table(const fh_sample *sample)
{
    const size_t width = sample->rows[sample->first_data].row.written_width;
    for (size_t i = 0; i < sample->count; i++)
        if (sample->rows[i].row.written_width != width &&
            (i > sample->first_data || fh_sample_kind(sample, i, 0) != FH_FIELD_TEXT))
            return false;
    return width > 1;
}

static score judge(const fh_sample *sample)
{
    long data_rows = 0, even_rows = 0, parted_rows = 0, others = 0;
    bool has_header = false;
    for (size_t i = 0; i < sample->count; i++) {
        const fh_sampled_row *row = &sample->rows[i];
        fh_axes axes[2];
        has_header |=
            i < sample->first_data &&
            fh_header_find_axes(&sample->fields.items[row->row.first], row->row.width, axes);
        parted_rows += row->row.written_width > 1;
        data_rows += fh_is_data(row);
        if (fh_is_data(row) && row->row.width == sample->width) {
            even_rows++;
            others += (long)row->other_count;
        }
    }
    if (sample->delimiter != ' ' && sample->delimiter != ',' && data_rows && is_table(sample))
        return (score){{LONG_MAX, 0, 0}};
    /* Blanks split whatever tabs or padded delimiters do, but lose the empty fields. */
    const bool blanks = sample->delimiter == ' ';
    return (score){
        {data_rows + even_rows + (has_header ? 3 : 0), -others, blanks ? 0 : parted_rows}};
}

static bool is_better(score a, score b)
{
    size_t i = 0;
    while (i < 2 && a.merit[i] == b.merit[i])
        i++;
    return a.merit[i] > b.merit[i];
}

bool fh_sample_take(fh_sample *sample, const fh_reading *reading)
{
    const fh_text_cursor text = fh_reading_start(reading);
    char best = reading->options->delimiter;
    score best_score = {{-1}};
    for (const char *next = best ? "" : " \t;|,"; *next; next++) {
        if (!split_rows(sample, text, *next))
            return false;
        const score tried = judge(sample);
        if (is_better(tried, best_score)) {
            best_score = tried;
            best = *next;
        }
    }
    return split_rows(sample, text, best);
}
