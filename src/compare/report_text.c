/* A comparison for people to read: the two summaries side by side, then the differences. */
#include "compare/comparison.h"
#include "io/common/freespace_writers.h"
#include "io/saved/terrain.h"

enum { LABEL_COLUMN = 17, VALUE_COLUMN = 18, MOST_LISTED = 20 };

/* Rows are made in memory, where their length is known. */
static void pad_to(fh_output *row, size_t column)
{
    do
        fh_put(row, " ");
    while (row->length < column && row->status == FH_OK);
}

static void put_cell(fh_output *row, const fh_comparison *comparison, int side, int what)
{
    const fh_result_summary *summary = &comparison->summary[side];
    if (what > FH_COMPARED_COUNTS)
        fh_put_rounded(row, side && !comparison->is_float ? NAN : summary->seconds, 3, "-");
    else if (side && !comparison->is_closed)
        fh_put(row, "-");
    else if (what < FH_COMPARED_COUNTS)
        fh_put_index(row, summary->counts[what]);
    else
        fh_put_rounded(row, summary->area[0] / 2 + summary->area[1] / 2, 9, "too large");
}

static void put_summaries(fh_output *out, const fh_comparison *comparison)
{
    fh_put_format(out, "%*s%-*s%s\n", LABEL_COLUMN, "", VALUE_COLUMN, "exact",
                  comparison->is_float ? "float" : "theirs");
    for (int what = 0; what < FH_COMPARED_COUNTS + 2; what++) {
        fh_output row = fh_output_open(out->context, NULL, NULL);
        fh_put_words(&row, what < FH_COMPARED_COUNTS    ? fh_count_names[what]
                           : what == FH_COMPARED_COUNTS ? "area"
                                                        : "seconds");
        for (int side = 0; side < FH_COMPARED_SIDES; side++) {
            pad_to(&row, LABEL_COLUMN + (size_t)side * VALUE_COLUMN);
            put_cell(&row, comparison, side, what);
        }
        fh_put(&row, "\n");
        if (fh_output_check(out, row.status))
            fh_put_bytes(out, row.text, row.length);
        (void)fh_output_close(&row);
    }
    double doubt = 0;
    const double error = fh_comparison_area_error(comparison, &doubt);
    if (!comparison->is_closed || !isfinite(error))
        return;
    const bool shows = fabs(error) > 10 * doubt || doubt == 0;
    fh_put_format(out, "%-*s%s", LABEL_COLUMN, "error in area", shows ? "" : "at most ");
    fh_put_rounded(out, shows ? error : 1.05 * (fabs(error) + doubt), shows ? 3 : 2, "-");
    fh_put(out, "\n");
}

static void put_wrong_decision(fh_output *out, const fh_comparison *comparison,
                               const fh_wrong_decision *decision)
{
    static const char *const answers[] = {"no", "a tie", "yes"};
    fh_put(out, "   wrong decision  ");
    fh_put_words(out, decision->predicate);
    fh_put(out, " at (");
    fh_put_place(out, comparison, decision->place);
    fh_put_format(out, ")\n   question        %s\n   footholds       ", decision->question);
    for (size_t i = 0; i < decision->site_count; i++) {
        const fh_number *xy =
            &comparison->exact->canonical->sites.exact[2 * (size_t)decision->site[i]];
        fh_put_format(out, "%s%c (", i ? "  " : "", (char)('A' + i));
        fh_put_number(out, &xy[0]);
        fh_put(out, ", ");
        fh_put_number(out, &xy[1]);
        fh_put(out, ")");
    }
    fh_put_format(out, "\n   doubles         %s, with the value ",
                  answers[decision->float_sign + 1]);
    fh_put_double(out, decision->value);
    fh_put_format(out, "\n   truth           %s, with the sign %s%d\n",
                  answers[decision->true_sign + 1], decision->true_sign > 0 ? "+" : "",
                  decision->true_sign);
}

static void put_difference(fh_output *out, const fh_comparison *comparison, size_t index)
{
    const fh_difference *difference = &comparison->differences.items[index];
    fh_put_format(out, "%s%zu. ", comparison->is_float || index == 0 ? "\n" : "", index + 1);
    fh_put_words(out, fh_difference_names[difference->kind]);
    if (difference->has_place) {
        fh_put(out, " at (");
        fh_put_place(out, comparison, difference->place);
        fh_put(out, ")");
    }
    if (difference->distance > comparison->tolerance) {
        const bool is_gap = difference->kind < FH_DIFFERENCE_AREA_LOST;
        fh_put(out, is_gap ? ", across a gap of " : ", off by ");
        fh_put_rounded(out, difference->distance * comparison->reach, 3, "more than doubles hold");
    }
    fh_put(out, "\n");
    const fh_wrong_decision *decision = fh_comparison_decision(comparison, index);
    if (decision)
        put_wrong_decision(out, comparison, decision);
    else if (comparison->is_float)
        fh_put(out, "   no wrong decision was found near it\n");
}

static void put_tally(fh_output *out, const fh_comparison *comparison)
{
    size_t counts[FH_DIFFERENCE_KINDS] = {0};
    for (size_t i = 0; i < comparison->differences.count; i++)
        counts[comparison->differences.items[i].kind]++;
    fh_put_format(out, "\nThe first %d are listed, and JSON has all:\n", MOST_LISTED);
    for (int kind = 0; kind < FH_DIFFERENCE_KINDS; kind++)
        if (counts[kind] > 0) {
            fh_put_format(out, "%9zu ", counts[kind]);
            fh_put_words(out, fh_difference_names[kind]);
            fh_put(out, "\n");
        }
}

void fh_put_comparison_text(fh_output *out, const void *subject)
{
    const fh_comparison *comparison = subject;
    const size_t count = comparison->differences.count;
    fh_put_format(out, "%-*s", LABEL_COLUMN, "reach");
    fh_put_reach(out, comparison->exact->canonical);
    fh_put_format(out, "\n%-*s", LABEL_COLUMN, "tolerance");
    fh_put_rounded(out, comparison->tolerance * comparison->reach, 9, "past the range of doubles");
    fh_put_format(out, "\n%-*s", LABEL_COLUMN, "verdict");
    if (count == 0)
        fh_put(out, "they agree\n\n");
    else
        fh_put_format(out, "%zu difference%s\n\n", count, count > 1 ? "s" : "");
    put_summaries(out, comparison);
    for (size_t i = 0; i < count && i < MOST_LISTED; i++)
        put_difference(out, comparison, i);
    if (count > MOST_LISTED)
        put_tally(out, comparison);
}
