/* The boundary of the free space as the reference finds it: a plane graph of nodes and pieces. */
#ifndef FH_VERIFY_REFERENCE_BOUNDARY_H
#define FH_VERIFY_REFERENCE_BOUNDARY_H

#include "verify/reference/drawing.h"

/* A *node* stands for all stops at one point. An *end* is 2 * piece, plus 1 for its second
 * stop. All zeros is an empty boundary. */
typedef struct ref_boundary {
    const ref_terrain *terrain;
    ref_drawing drawing;
    ref_list isolated; /* the nodes without ends */
    ref_tree pieces;   /* the boxes of the pieces, and after them of those nodes */
    bool *is_vertex;   /* by stop */

    /* The ends at a node are ends[first_end[node]] up to ends[first_end[node + 1]]. */
    uint32_t *first_end, *ends;
} ref_boundary;

/* The reference terrain must outlive the boundary. Clearing is due, also on failure. */
fh_status fh_ref_boundary_build(fh_context *context, ref_boundary *boundary,
                                const ref_terrain *terrain);
void fh_ref_boundary_clear(ref_boundary *boundary);

static inline const ref_piece *fh_ref_piece_of(const ref_boundary *boundary, uint32_t end)
{
    return &boundary->drawing.pieces.items[end / 2];
}

static inline ref_stop *fh_ref_stop_of(const ref_boundary *boundary, uint32_t end)
{
    return &boundary->drawing.stops.items[fh_ref_piece_of(boundary, end)->stop[end % 2]];
}

static inline const ref_contact *fh_ref_contact_of(const ref_boundary *boundary, uint32_t end)
{
    return &boundary->drawing.contacts.items[fh_ref_piece_of(boundary, end)->contact];
}

/* As fh_ref_stop_exact(), for an end. */
static inline void fh_ref_end_exact(ref_path *path, fh_algebraic *t, const ref_boundary *boundary,
                                    uint32_t end)
{
    fh_ref_stop_exact(path, t, boundary->terrain, &boundary->drawing,
                      fh_ref_stop_of(boundary, end));
}

/* The side of the free space for one who leaves by this end. */
static inline int fh_ref_side_from(const ref_boundary *boundary, uint32_t end)
{
    return (end % 2 ? -1 : 1) * fh_ref_piece_of(boundary, end)->side;
}

/* Whether a stop is a node where other than two ends meet, or two of different curves. */
static inline bool fh_ref_is_vertex(const ref_boundary *boundary, uint32_t stop)
{
    return boundary->is_vertex[stop];
}

/* The exact point of a node, by whichever of its stops gives the simplest. */
void fh_ref_node_point(fh_point *point, const ref_boundary *boundary, uint32_t node);

/* Sets `nodes` to those that may be in a box, in order. False when memory runs out. */
bool fh_ref_nodes_near(const ref_boundary *boundary, const ref_box *box, ref_list *nodes);

#endif
