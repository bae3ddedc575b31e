/* Converts callers' points from doubles or text to exact numbers, and back. */
#include "query/coordinates.h"

#include "base/host.h"

#include <float.h>
#include <math.h>
#include <string.h>

fh_status fh_coordinates_from_doubles(fh_context *context, fh_number point[2], const char *role,
                                      const double xy[2])
{
    point[0] = point[1] = (fh_number){0};
    if (!isfinite(xy[0]) || !isfinite(xy[1]))
        return FH_FAIL(context, FH_ERROR_INPUT, "%s has a coordinate that is not finite", role);
    for (int axis = 0; axis < 2; axis++)
        point[axis] = fh_number_from_double(xy[axis]);
    return FH_OK;
}

fh_status fh_coordinates_from_text(fh_context *context, fh_number point[2], const char *role,
                                   const char *const xy[2])
{
    point[0] = point[1] = (fh_number){0};
    for (int axis = 0; axis < 2; axis++) {
        const char *cause = fh_number_parse(&point[axis], xy[axis], strlen(xy[axis]));
        if (cause) {
            fh_coordinates_clear(point);
            return FH_FAIL(context, FH_ERROR_INPUT, "%s: %c = \"%.60s\" %s", role, "xy"[axis],
                           xy[axis], cause);
        }
    }
    return FH_OK;
}

void fh_coordinates_clear(fh_number point[2])
{
    for (int axis = 0; axis < 2; axis++) {
        fh_number_clear(&point[axis]);
        point[axis] = (fh_number){0};
    }
}

bool fh_coordinates_equal(const fh_number a[2], const fh_number b[2])
{
    return fh_number_compare(&a[0], &b[0]) == 0 && fh_number_compare(&a[1], &b[1]) == 0;
}

bool fh_coordinates_are_zero(const fh_number point[2])
{
    static const fh_number origin[2];
    return fh_coordinates_equal(point, origin);
}

void fh_coordinates_get_vector(fh_vector *vector, const fh_number point[2])
{
    for (int axis = 0; axis < 2; axis++)
        fh_number_get_mpq(vector->xy[axis], &point[axis]);
}

void fh_coordinates_get(const fh_number point[2], double *x, double *y)
{
    fh_host host;
    fh_host_enter(&host);
    *x = fh_number_get_double(&point[0]);
    *y = fh_number_get_double(&point[1]);
    fh_host_leave(&host);
}

double fh_bound_get(const fh_number *bound, double outward)
{
    fh_host host;
    fh_host_enter(&host);
    const double nearest = fmin(fh_number_get_double(bound), DBL_MAX);
    fh_number rounded = fh_number_from_double(fmax(nearest, -DBL_MAX));
    const int order = fh_number_compare(&rounded, bound);
    fh_number_clear(&rounded);
    const double result = order * outward < 0 ? nextafter(nearest, outward) : nearest;
    fh_host_leave(&host);
    return result;
}

bool fh_point_texts_add(fh_point_texts *texts, const fh_number point[2])
{
    for (int axis = 0; axis < 2; axis++) {
        const size_t start = texts->characters.count;
        const size_t size = fh_number_format(NULL, 0, &point[axis]) + 1;
        if (!FH_RESERVE(texts->characters, size) || !FH_PUSH(texts->starts, start))
            return false;
        fh_number_format(texts->characters.items + start, size, &point[axis]);
        texts->characters.count += size;
    }
    return true;
}

void fh_point_texts_get(const fh_point_texts *texts, size_t index, const char **x, const char **y)
{
    *x = texts->characters.items + texts->starts.items[2 * index];
    *y = texts->characters.items + texts->starts.items[2 * index + 1];
}

void fh_point_texts_clear(fh_point_texts *texts)
{
    fh_free(texts->characters.items);
    fh_free(texts->starts.items);
}
