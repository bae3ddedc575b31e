/* A comparison as JSON. doc/compare.md lists its members. */
#include "compare/comparison.h"
#include "io/common/freespace_writers.h"
#include "io/saved/terrain.h"

static void put_summary_object(fh_output *out, const fh_comparison *comparison, int side)
{
    const fh_result_summary *summary = &comparison->summary[side];
    const bool exists = !side || comparison->is_closed;
    fh_put(out, side ? ",\n\"other\": {" : ",\n\"exact\": {");
    for (int what = 0; what < FH_COMPARED_COUNTS; what++) {
        fh_put_format(out, "\"%s\": ", fh_count_names[what]);
        fh_put_rounded(out, exists ? (double)summary->counts[what] : NAN, 0, "null");
        fh_put(out, ", ");
    }
    fh_put(out, "\"area\": ");
    fh_put_rounded(out, exists ? summary->area[0] / 2 + summary->area[1] / 2 : NAN, 0, "null");
    fh_put(out, ", \"seconds\": ");
    fh_put_rounded(out, side && !comparison->is_float ? NAN : summary->seconds, 4, "null");
    fh_put(out, "}");
}

static void put_decision_object(fh_output *out, const fh_comparison *comparison,
                                const fh_wrong_decision *decision)
{
    fh_put_format(out, "{\"predicate\": \"%s\", \"question\": ", decision->predicate);
    fh_put_json_string(out, decision->question);
    fh_put(out, ", \"footholds\": [");
    for (size_t i = 0; i < decision->site_count; i++) {
        fh_put(out, i ? ", " : "");
        fh_put_point(out,
                     &comparison->exact->canonical->sites.exact[2 * (size_t)decision->site[i]]);
    }
    fh_put(out, "], \"float_value\": ");
    fh_put_double(out, decision->value);
    fh_put_format(out, ", \"float_sign\": %d, \"true_sign\": %d, \"at\": [", decision->float_sign,
                  decision->true_sign);
    fh_put_place(out, comparison, decision->place);
    fh_put(out, "]}");
}

static void put_difference_object(fh_output *out, const fh_comparison *comparison, size_t index)
{
    const fh_difference *difference = &comparison->differences.items[index];
    fh_put_format(out, "%s\n{\"kind\": \"%s\", \"at\": %s", index ? "," : "",
                  fh_difference_names[difference->kind], difference->has_place ? "[" : "null");
    if (difference->has_place) {
        fh_put_place(out, comparison, difference->place);
        fh_put(out, "]");
    }
    fh_put(out, ", \"distance\": ");
    fh_put_rounded(out,
                   difference->distance > comparison->tolerance
                       ? difference->distance * comparison->reach
                       : NAN,
                   4, "null");
    fh_put(out, ", \"decision\": ");
    const fh_wrong_decision *decision = fh_comparison_decision(comparison, index);
    if (decision)
        put_decision_object(out, comparison, decision);
    fh_put(out, decision ? "}" : "null}");
}

void fh_put_comparison_json(fh_output *out, const void *subject)
{
    const fh_comparison *comparison = subject;
    fh_put(out, "{\"format\": \"foothold-comparison\", \"version\": 1, \"reach\": \"");
    fh_put_reach(out, comparison->exact->canonical);
    fh_put_format(out, "\", \"against\": \"%s\", \"agree\": %s, \"tolerance\": ",
                  comparison->is_float ? "float" : "theirs",
                  comparison->differences.count ? "false" : "true");
    fh_put_rounded(out, comparison->tolerance * comparison->reach, 15, "null");
    for (int side = 0; side < FH_COMPARED_SIDES; side++)
        put_summary_object(out, comparison, side);
    double doubt = 0;
    const double error = fh_comparison_area_error(comparison, &doubt);
    fh_put(out, ",\n\"area_error\": ");
    fh_put_rounded(out, comparison->is_closed ? error : NAN, 0, "null");
    fh_put(out, ", \"area_error_within\": ");
    fh_put_rounded(out, comparison->is_closed ? doubt : NAN, 0, "null");
    fh_put(out, ",\n\"differences\": [");
    for (size_t i = 0; i < comparison->differences.count; i++)
        put_difference_object(out, comparison, i);
    fh_put(out, "]}\n");
}
