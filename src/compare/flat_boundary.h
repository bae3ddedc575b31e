/* A boundary as straight segments in the frame, each of which knows its component and its hole.
 * Both sides of a comparison are put in this form. Its doubles measure and locate differences, and
 * no result is made from them. */
#ifndef FH_COMPARE_FLAT_BOUNDARY_H
#define FH_COMPARE_FLAT_BOUNDARY_H

#include "freespace/result/result.h"
#include "io/features/simple_geometry.h"
#include "spatial/box_tree.h"

/* The two ways in which segments are labelled. */
typedef enum { FH_BY_COMPONENT, FH_BY_HOLE, FH_LABELLINGS } fh_labelling;

/* The hole label of what faces the unbounded outside. */
enum { FH_NO_HOLE };

/* The outside is on its right. An antenna is there twice, once each way. An isolated point has no
 * length, and the hole label FH_NONE. */
typedef struct fh_flat_segment {
    double end[2][2];
    uint32_t node[2]; /* ends with the same number are joined */
    uint32_t label[FH_LABELLINGS];
    uint8_t part; /* an fh_feature_part */
    bool is_twin; /* the second of an antenna's two */
} fh_flat_segment;

/* All zeros is an empty one. */
typedef struct fh_flat_boundary {
    FH_ARRAY(fh_flat_segment) segments;
    size_t node_count, label_count[FH_LABELLINGS];
    fh_box_tree tree;
} fh_flat_boundary;

/* These build one, within `accuracy` reaches of a free space, or from shapes in the frame of
 * `sites`. Shapes need not be valid: a polygon is what its rings enclose an odd number of times,
 * and the whole is the union. fh_flat_clear() is due, also on failure. */
fh_status fh_flat_from_freespace(fh_context *context, fh_flat_boundary *flat,
                                 const fh_freespace *space, double accuracy);
fh_status fh_flat_from_shapes(fh_context *context, fh_flat_boundary *flat, const fh_terrain *shapes,
                              const fh_sites *sites);
void fh_flat_clear(fh_flat_boundary *flat);

/* Their steps. An antenna gets its twin, with `left_hole`. Indexing reorders the segments. False
 * when memory runs out. */
bool fh_flat_add(fh_flat_boundary *flat, fh_flat_segment segment, uint32_t left_hole);
bool fh_flat_index(fh_flat_boundary *flat);

/* The area in square reaches, and the length of all segments in reaches. */
void fh_flat_measure(const fh_flat_boundary *flat, double *area, double *length);

/* Where a segment comes closest to a probe: `middle` is half way between the two. */
typedef struct fh_approach {
    const fh_flat_segment *segment; /* NULL if there is none */
    double distance, middle[2];
} fh_approach;

typedef bool (*fh_segment_test)(const void *data, const fh_flat_segment *segment);

/* The nearest segment within `radius` of the probe from a to b, among those that pass `test`, which
 * may be NULL. */
fh_approach fh_flat_nearest(const fh_flat_boundary *flat, const double a[2], const double b[2],
                            double radius, fh_segment_test test, const void *data);

/* If the point is inside the area, a segment of the component that holds it; else NULL. */
const fh_flat_segment *fh_flat_around(const fh_flat_boundary *flat, const double point[2]);

/* The distance from a point to the segment from a to b, whose nearest point goes to `foot`. */
double fh_distance_to_segment(const double point[2], const double a[2], const double b[2],
                              double foot[2]);

/* A tolerance, widened by what doubles cannot show about a segment. */
static inline double fh_flat_tolerance(const fh_flat_segment *segment, double tolerance)
{
    return tolerance + 0x1p-47 * (fabs(segment->end[0][0]) + fabs(segment->end[0][1]) +
                                  fabs(segment->end[1][0]) + fabs(segment->end[1][1]));
}

/* The point at a share of the way along a segment. */
static inline void fh_flat_point(double point[2], const fh_flat_segment *segment, double share)
{
    for (int axis = 0; axis < 2; axis++)
        point[axis] =
            segment->end[0][axis] + share * (segment->end[1][axis] - segment->end[0][axis]);
}

#endif
