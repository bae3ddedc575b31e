/* The footholds that one leg reaches from a place, as a forest of ever smaller parts.
 *
 * A foot *serves* the directions u with foot . u >= margin, measured from the body. One further
 * out on the same ray serves more, so of a region only the walls and the leg's circle count. */
#ifndef FH_VERIFY_PLANS_REACHABLE_H
#define FH_VERIFY_PLANS_REACHABLE_H

#include "verify/plans/stance.h"

/* A site, a part of a wall, or an arc of the leg's circle that may lie in a region. Lengths are in
 * the robot's unit from the body, and good to 2^-48. */
typedef struct ref_part {
    enum { REF_SITE, REF_WALL, REF_ARC_IN_REGION, REF_ARC_NEAR_WALL, REF_ARC_OUTSIDE } kind;
    uint32_t feature; /* of the reference terrain, unless it is an arc */
    uint32_t halves;  /* the first of two parts, or 0 until they are needed */
    double ends[2][2], angles[2];
    double size, bulge; /* its length, and how far it may be from the segment between its ends */
} ref_part;

typedef struct ref_reachable {
    const ref_terrain *terrain;
    const ref_robot *robot;
    const ref_xy *body;

    FH_ARRAY(ref_part) parts;
    size_t root_count; /* the first parts, which are not halves; 0 if the leg reaches nothing */
    size_t work;       /* parts looked at */
    uint32_t leg;
    bool has_walls; /* some part is no site */
    bool failed;    /* memory ran out */
} ref_reachable;

/* Set the reference terrain, the robot, the body and the leg, and all else to zero. Free `parts`
 * afterwards. */
void fh_ref_reachable_fill(ref_reachable *reachable, const fh_canonical_terrain *canonical,
                           const ref_list *near);

/* The angle up to which one point serves all directions from `angle` on, rounded up; `angle` itself
 * if it does not serve that. */
double fh_ref_served_until(const double xy[2], double margin, double angle);

/* No foothold serves further than this. Some foothold serves as far if the margin is lowered by
 * four times `grain` and the error of the parts. */
double fh_ref_reachable_serves_until(ref_reachable *reachable, double margin, double grain,
                                     double angle);

#endif
