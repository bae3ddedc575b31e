/* The boundary of the free space as the reference finds it: a plane graph of nodes and pieces. */
#ifndef FH_VERIFY_REFERENCE_BOUNDARY_H
#define FH_VERIFY_REFERENCE_BOUNDARY_H

#include "verify/reference/trace.h"

/* A *node* is the first of the stops at one point. An *end* is 2 * piece, plus 1 for its second
 * stop. All zeros is an empty boundary. */
typedef struct ref_boundary {
    const ref_scene *scene;
    ref_atlas atlas;
    ref_drawing drawing;
    ref_tree stops, pieces; /* their boxes */

    /* The ends at a node are ends[first_end[node]] up to ends[first_end[node + 1]]. */
    uint32_t *first_end, *ends;
} ref_boundary;

/* The scene must outlive the boundary. Clearing is due, also on failure. */
fh_status fh_ref_boundary_build(fh_context *context, ref_boundary *boundary,
                                const ref_scene *scene);
void fh_ref_boundary_clear(ref_boundary *boundary);

static inline const ref_piece *fh_ref_piece_of(const ref_boundary *boundary, uint32_t end)
{
    return &boundary->drawing.pieces.items[end / 2];
}

static inline ref_stop *fh_ref_stop_of(const ref_boundary *boundary, uint32_t end)
{
    return &boundary->drawing.stops.items[fh_ref_piece_of(boundary, end)->stop[end % 2]];
}

static inline const ref_curve *fh_ref_curve_of(const ref_boundary *boundary, const ref_piece *piece)
{
    return &boundary->atlas.entries.items[piece->entry].curve;
}

/* The side of the free space for one who leaves by this end. */
static inline int fh_ref_side_from(const ref_boundary *boundary, uint32_t end)
{
    return (end % 2 ? -1 : 1) * fh_ref_piece_of(boundary, end)->side;
}

/* Whether a stop is a node where other than two ends meet, or two of different curves. */
bool fh_ref_is_vertex(const ref_boundary *boundary, uint32_t stop);

/* The first stop before `limit` at a point in `box`, or FH_NONE. Safe from many threads. False when
 * memory runs out. */
bool fh_ref_find_node(const ref_boundary *boundary, const fh_point *point, const ref_box *box,
                      uint32_t limit, uint32_t *node);

#endif
