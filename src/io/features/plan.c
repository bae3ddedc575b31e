/* The body's path in doubles, as GeoJSON, WKT and WKB. Repeated points are left out, and a path
 * that rounds to one point is written as a point, so that the geometry is valid. */
#include "io/common/plan_writers.h"

#include "io/features/wkb.h"
#include "io/json/crs.h"
#include "io/saved/terrain.h"

#include <math.h>

typedef struct {
    const char *open, *between, *close;
} punctuation;

static const punctuation binary = {0};

/* Counts the points; and puts them, with commas, unless `marks` is NULL. */
static size_t put_points(fh_output *out, const fh_plan *plan, const punctuation *marks)
{
    size_t count = 0;
    double last[2] = {0};
    for (size_t steps = 0; plan->steps.count > 0 && steps <= plan->steps.count; steps++) {
        const fh_number *position = fh_plan_position(plan, steps);
        const double x = fh_number_get_double(&position[0]);
        const double y = fh_number_get_double(&position[1]);
        if (!isfinite(x) || !isfinite(y)) {
            fh_output_check(out, FH_FAIL(out->context, FH_ERROR_LIMIT,
                                         "the path is beyond the range of doubles: use JSON"));
            break;
        }
        if (count > 0 && x == last[0] && y == last[1])
            continue;
        if (marks == &binary) {
            fh_put_wkb_point(out, (double[]){x, y});
        } else if (marks) {
            fh_put(out, count ? ", " : "");
            fh_put(out, marks->open);
            fh_put_double(out, x);
            fh_put(out, marks->between);
            fh_put_double(out, y);
            fh_put(out, marks->close);
        }
        last[0] = x;
        last[1] = y;
        count++;
    }
    return count;
}

void fh_put_plan_wkt(fh_output *out, const fh_plan *plan)
{
    const size_t count = put_points(out, plan, NULL);
    fh_put(out, count == 0 ? "LINESTRING EMPTY" : count == 1 ? "POINT (" : "LINESTRING (");
    put_points(out, plan, &(punctuation){"", " ", ""});
    fh_put(out, count ? ")\n" : "\n");
}

void fh_put_plan_wkb(fh_output *out, const fh_plan *plan)
{
    const size_t count = put_points(out, plan, NULL);
    fh_put_wkb_heading(out, count == 1 ? FH_WKB_POINT : FH_WKB_LINE);
    if (count != 1)
        fh_put_wkb_count(out, count);
    put_points(out, plan, &binary);
}

void fh_put_plan_geojson(fh_output *out, const fh_plan *plan)
{
    fh_put(out, "{\"type\": \"FeatureCollection\", ");
    fh_put_crs(out, plan->canonical->crs);
    fh_put(out, "\"reach\": \"");
    fh_put_reach(out, plan->canonical);
    fh_put_format(out,
                  "\", \"features\": [\n"
                  " {\"type\": \"Feature\", \"properties\": {\"status\": \"%s\", ",
                  fh_outcome_name(plan->outcome));
    if (plan->outcome == FH_PLAN_FOUND) {
        const double length = fh_number_get_double(&plan->length[0]);
        fh_put_format(out, "\"steps\": %zu, \"length\": ", plan->steps.count);
        if (isfinite(length))
            fh_put_double(out, length);
        else
            fh_put(out, "null");
    } else {
        fh_put(out, "\"reason\": ");
        fh_put_json_string(out, plan->reason);
    }
    const size_t count = put_points(out, plan, NULL);
    fh_put(out, "},\n  \"geometry\": ");
    fh_put(out, count == 0   ? "null"
                : count == 1 ? "{\"type\": \"Point\", \"coordinates\": "
                             : "{\"type\": \"LineString\", \"coordinates\": [");
    put_points(out, plan, &(punctuation){"[", ", ", "]"});
    fh_put(out, count == 0 ? "}]}\n" : count == 1 ? "}}]}\n" : "]}}]}\n");
}
