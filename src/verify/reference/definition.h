/* The definition of the free space, decided exactly at one place. */
#ifndef FH_VERIFY_REFERENCE_DEFINITION_H
#define FH_VERIFY_REFERENCE_DEFINITION_H

#include "verify/reference/terrain.h"

/* In all of these, `features` are those that count, in order, the denominator of the place is
 * positive, and false is returned when memory runs out. */

/* Is the place in a region, or in the hull of the footholds within reach? */
bool fh_ref_is_stable(const ref_terrain *terrain, const ref_list *features, const ref_place *place,
                      bool *stable);

/* Is there no site or wall in the closed half-disk about the place that bulges this way? */
bool fh_ref_half_disk_is_empty(const ref_terrain *terrain, const ref_list *features,
                               const ref_place *place, const ref_triple *direction, bool *empty);

/* For a stable place: does every triple of feet that supports it support nothing else? */
bool fh_ref_is_stuck(const ref_terrain *terrain, const ref_list *features, const ref_place *place,
                     bool *stuck);

/* A site; or, with a way, the point where a wall's line leaves the disk forward (+1) or backward.
 */
typedef struct ref_mark {
    uint32_t feature;
    int way;
} ref_mark;

/* The sign of the cross product of the vectors from the place to two marks, which must exist. */
int fh_ref_marks_turn(const ref_terrain *terrain, const ref_place *place, ref_mark a, ref_mark b);

/* The reach squared less the squared length of a vector made by fh_ref_path_toward(), times a
 * square. */
void fh_ref_site_slack(ref_term *slack, const ref_terrain *terrain, const ref_path *path,
                       const ref_triple *site, const ref_term vector[2]);

/* Likewise for the distance from a line, whose equation fh_ref_path_line() gave as `value`. The
 * square is that of the path's denominator and the normal's length, times the denominator of the
 * reach squared. */
void fh_ref_line_slack(ref_term *slack, const ref_terrain *terrain, const ref_path *path,
                       const ref_triple *line, const ref_term *value);

#endif
