/* The formats of a plan. Failures stick in `out`. */
#ifndef FH_IO_COMMON_PLAN_WRITERS_H
#define FH_IO_COMMON_PLAN_WRITERS_H

#include "io/stream/output.h"
#include "plan/plan.h"

#define FH_PLAN_FORMAT "foothold-plan"

void fh_put_plan_text(fh_output *out, const fh_plan *plan, bool summary);
void fh_put_plan_json(fh_output *out, const fh_plan *plan, bool summary);
void fh_put_plan_svg(fh_output *out, const fh_plan *plan, const fh_freespace *space,
                     const fh_write_options *options);
void fh_put_plan_geojson(fh_output *out, const fh_plan *plan);
void fh_put_plan_wkb(fh_output *out, const fh_plan *plan);
void fh_put_plan_wkt(fh_output *out, const fh_plan *plan);
void fh_put_plan_csv(fh_output *out, const fh_plan *plan);

#endif
