/* Recognises the row names and the numbered header that R and pandas add to a table. */
#include "io/csv/row_names.h"

static fh_text name_of(const fh_sample *sample, size_t row)
{
    return fh_row_field(&sample->rows[row].row, &sample->fields, 0);
}

fh_row_names fh_row_names_judge(const fh_sample *sample, size_t first_row)
{
    bool from_zero = true, from_one = true, has_text = false, repeats = false;
    for (size_t i = first_row; i < sample->count; i++) {
        uint64_t number = 0;
        if (!fh_text_get_count(name_of(sample, i), &number)) {
            const fh_field_kind kind = fh_sample_kind(sample, i, 0);
            if (kind != FH_FIELD_TEXT && kind != FH_FIELD_DAMAGED)
                return FH_ROW_NAMES_NONE;
            has_text = true;
        }
        for (size_t j = first_row; j < i; j++)
            repeats |= fh_text_equals(name_of(sample, i), name_of(sample, j));
        from_zero &= number == i - first_row;
        from_one &= number == i - first_row + 1;
    }
    if (first_row >= sample->count)
        return FH_ROW_NAMES_NONE;
    const bool counts = (from_zero || from_one) && sample->count - first_row > 1;
    const bool is_text = has_text && fh_sample_kind(sample, first_row, 0) != FH_FIELD_NUMBER;
    return counts || (is_text && !repeats) ? FH_ROW_NAMES_EVIDENT : FH_ROW_NAMES_POSSIBLE;
}

bool fh_has_numbered_header(const fh_sample *sample, const fh_row *row, size_t first_column)
{
    for (size_t column = first_column; column < row->width; column++) {
        uint64_t number = 0;
        if (!fh_text_get_count(fh_row_field(row, &sample->fields, column), &number) ||
            number != column - first_column)
            return false;
    }
    return row->width >= first_column + 2;
}
