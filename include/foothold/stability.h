/* Is the body stable at a point? Answered exactly from the terrain, with no free space built. */
#ifndef FOOTHOLD_STABILITY_H
#define FOOTHOLD_STABILITY_H

#include <foothold/freespace.h>
#include <foothold/robot.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A terrain and a robot, indexed for queries. Immutable, so any number of threads may query one.
 * It keeps its own copy of the terrain. */
typedef struct fh_stability fh_stability;

/* Indexes a terrain for the spider. Of the options only the reach counts. The caller owns
 * *stability, which is NULL on failure. */
FH_API fh_status fh_stability_build(fh_context *context, const fh_terrain *terrain,
                                    const fh_options *options, fh_stability **stability);

/* Likewise for any robot, which is copied. With walls, a test at or extremely near the limit of
 * where it can stand may end undecided, with FH_ERROR_LIMIT. */
FH_API fh_status fh_stability_build_for_robot(fh_context *context, const fh_terrain *terrain,
                                              const fh_robot *robot, fh_stability **stability);

/* Releases the index. Accepts NULL. */
FH_API void fh_stability_free(fh_stability *stability);

/* An answer with its proof. Proofs are always rational, on a curved boundary too. */
typedef struct fh_witness fh_witness;

/* Decides whether the body is stable at (x, y). Either answer is FH_OK: see fh_witness_is_stable().
 * The caller owns *witness, which is NULL on failure. A double means its exact binary value; a text
 * means what is typed, as a decimal or as p/q. */
FH_API fh_status fh_stability_test(fh_context *context, const fh_stability *stability, double x,
                                   double y, fh_witness **witness);
FH_API fh_status fh_stability_test_text(fh_context *context, const fh_stability *stability,
                                        const char *x, const char *y, fh_witness **witness);

/* Releases the witness. Accepts NULL. */
FH_API void fh_witness_free(fh_witness *witness);

/* Nonzero if the point is stable. Then the witness has feet, and otherwise a direction. */
FH_API int fh_witness_is_stable(const fh_witness *witness);

/* Where stable: the leg that is not needed. Feet 0, 1 and 2 belong to the other legs, in order. */
FH_API size_t fh_witness_lifted_leg(const fh_witness *witness);

/* Of the calls below, those for text are exact, as decimals or p/q that the witness owns, and the
 * others round to nearest. What does not apply to the answer is (0, 0). */

/* Where stable: feet 0, 1 and 2 are footholds that support the body. Without a margin they may be
 * in line, or the same. */
FH_API void fh_witness_foot(const fh_witness *witness, size_t foot, double *x, double *y);
FH_API void fh_witness_foot_text(const fh_witness *witness, size_t foot, const char **x,
                                 const char **y);

/* Where unstable: the closed half-disk about the point that bulges in this direction holds no
 * foothold. The larger coordinate is 1 in size. For a robot other than the spider the half-disk is
 * as large as it can reach, and the direction is (0, 0) if no such half-disk is empty. */
FH_API void fh_witness_direction(const fh_witness *witness, double *x, double *y);
FH_API void fh_witness_direction_text(const fh_witness *witness, const char **x, const char **y);

#ifdef __cplusplus
}
#endif
#endif
