/* Where a point lies in a free space: inside, on the boundary or outside, and in which component.
 */
#ifndef FOOTHOLD_LOCATE_H
#define FOOTHOLD_LOCATE_H

#include <foothold/freespace.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where a point lies. Antennas and isolated points are boundary. The boundary belongs to the free
 * space. */
typedef enum fh_where { FH_OUTSIDE = 0, FH_BOUNDARY = 1, FH_INSIDE = 2 } fh_where;

/* The component of a point that is outside. */
#define FH_NO_COMPONENT ((size_t)-1)

/* An index over a free space. Immutable, so any number of threads may query one, each with its own
 * context. Answers are exact, unless the free space was computed in float arithmetic. */
typedef struct fh_locator fh_locator;

/* Builds the index. The caller owns *locator, which is NULL on failure. The free space must outlive
 * it. */
FH_API fh_status fh_locator_build(fh_context *context, const fh_freespace *space,
                                  fh_locator **locator);

/* Releases the index. Accepts NULL. */
FH_API void fh_locator_free(fh_locator *locator);

/* Sets *where for the point (x, y), and *component to its component or FH_NO_COMPONENT. A double
 * means its exact binary value, and must be finite. `component` may be NULL. */
FH_API fh_status fh_locate(fh_context *context, const fh_locator *locator, double x, double y,
                           fh_where *where, size_t *component);

/* The same for decimals or fractions p/q, which mean what is typed. */
FH_API fh_status fh_locate_text(fh_context *context, const fh_locator *locator, const char *x,
                                const char *y, fh_where *where, size_t *component);

#ifdef __cplusplus
}
#endif
#endif
