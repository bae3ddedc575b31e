/* Words the failure of a boundary that does not close up. */
#include "freespace/assemble/broken.h"

fh_status fh_boundary_broken(fh_context *context, const fh_freespace *space,
                             const fh_vertex *vertex)
{
    double x = 0;
    double y = 0;
    fh_freespace_vertex(space, (size_t)(vertex - space->vertices.items), &x, &y);
    fh_record_open_end(vertex->x, vertex->y);
    if (!space->certified)
        return FH_FAIL(context, FH_NOT_CLOSED,
                       "in float arithmetic the boundary does not close up near (%.17g, %.17g)", x,
                       y);
    return FH_FAIL(context, FH_ERROR_INTERNAL,
                   "internal error: the boundary does not close up at (%.17g, %.17g)", x, y);
}
