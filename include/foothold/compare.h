/* Holding a float result, or another program's, against the exact free space; and shrinking a
 * terrain on which something goes wrong. */
#ifndef FOOTHOLD_COMPARE_H
#define FOOTHOLD_COMPARE_H

#include <foothold/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How another result differs from the exact one. Immutable, so any number of threads may read
 * one. */
typedef struct fh_comparison fh_comparison;

/* Computes the free space exactly, and compares it with `theirs`: another program's result, as
 * points, lines and polygons that need not be valid. If that is NULL, it is compared with the float
 * build's. The arithmetic of `options` is ignored. `tolerance` is how far a boundary may stray, in
 * the terrain's units; 0 means a thousandth of the reach. Differences are no failure. The caller
 * owns *comparison, which is NULL on failure. */
FH_API fh_status fh_compare(fh_context *context, const fh_terrain *terrain,
                            const fh_options *options, const fh_terrain *theirs, double tolerance,
                            fh_comparison **comparison);

/* Releases the comparison. Accepts NULL. */
FH_API void fh_comparison_free(fh_comparison *comparison);

/* What the other result has done to the exact one. Later releases may add kinds. */
typedef enum fh_difference_kind {
    FH_DIFFERENCE_NOT_CLOSED = 0, /* the float boundary does not close up, so there is no result */
    FH_DIFFERENCE_COMPONENTS_MERGED = 1,
    FH_DIFFERENCE_COMPONENT_SPLIT = 2,
    FH_DIFFERENCE_COMPONENT_LOST = 3, /* one that has area */
    FH_DIFFERENCE_COMPONENT_INVENTED = 4,
    FH_DIFFERENCE_HOLE_LOST = 5,
    FH_DIFFERENCE_HOLE_INVENTED = 6,
    FH_DIFFERENCE_AREA_LOST = 7,
    FH_DIFFERENCE_AREA_INVENTED = 8,
    FH_DIFFERENCE_ANTENNA_LOST = 9,
    FH_DIFFERENCE_ANTENNA_INVENTED = 10,
    FH_DIFFERENCE_ISOLATED_POINT_LOST = 11,
    FH_DIFFERENCE_ISOLATED_POINT_INVENTED = 12
} fh_difference_kind;

/* The number of differences: 0 if the two agree. They are numbered from 0, in the order of their
 * kinds, and an index must be below this count. */
FH_API size_t fh_comparison_count(const fh_comparison *comparison);

/* The kind of a difference. */
FH_API fh_difference_kind fh_comparison_kind(const fh_comparison *comparison, size_t difference);

/* Sets *x and *y to where it is and returns nonzero, or returns 0 if it has no one place. */
FH_API int fh_comparison_place(const fh_comparison *comparison, size_t difference, double *x,
                               double *y);

/* Writes the report as text, JSON or SVG, in the manner of fh_freespace_write(). It also has the
 * counts, the error in area, the times, and the decisions that doubles got wrong. */
FH_API fh_status fh_comparison_write(fh_context *context, const fh_comparison *comparison,
                                     fh_format format, FILE *file);
FH_API fh_status fh_comparison_write_to(fh_context *context, const fh_comparison *comparison,
                                        fh_format format, fh_write_callback callback, void *user);

/* Called on the calling thread, with a terrain that lasts until it returns. Return a positive value
 * if the terrain shows the fault, 0 if not, and a negative one to end with FH_CANCELLED. It may
 * call the library with a context of its own. */
typedef int (*fh_shrink_test)(void *user, const fh_terrain *terrain);

/* Cuts down a terrain that shows a fault, until removing any one geometry, hole or corner, or
 * shortening any one number, makes the fault vanish. If no ring crosses itself in `terrain`, none
 * does in those that `test` is given. FH_ERROR_INPUT if the terrain does not show the fault.
 * The caller owns *shrunk, which is NULL on failure. */
FH_API fh_status fh_terrain_shrink(fh_context *context, const fh_terrain *terrain,
                                   fh_shrink_test test, void *user, fh_terrain **shrunk);

/* The same, where the fault is that fh_compare() finds a difference in the float build's result. */
FH_API fh_status fh_terrain_shrink_float_failure(fh_context *context, const fh_terrain *terrain,
                                                 const fh_options *options, double tolerance,
                                                 fh_terrain **shrunk);

#ifdef __cplusplus
}
#endif
#endif
