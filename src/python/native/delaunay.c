/* The Delaunay triangulation, and fixed-radius neighbours. */
#include "python/native/subjects.h"

PY_CAPSULE_TYPE(delaunay)

static PyObject *describe(py_call *call, const fh_delaunay *delaunay, size_t points,
                          fh_status *status)
{
    const size_t corners = 3 * fh_delaunay_triangle_count(delaunay) * sizeof(size_t);
    const size_t hull = fh_delaunay_hull_count(delaunay);
    void *data[4];
    PyObject *arrays = py_call_arrays(
        call, 4, (size_t[]){corners, corners, hull * sizeof(size_t), points * sizeof(size_t)},
        data);
    *status =
        arrays ? fh_delaunay_triangles(call->context, delaunay, data[0], data[1]) : FH_ERROR_MEMORY;
    for (size_t i = 0; arrays && i < hull; i++)
        ((size_t *)data[2])[i] = fh_delaunay_hull(delaunay, i);
    for (size_t i = 0; arrays && i < points; i++)
        ((size_t *)data[3])[i] = fh_delaunay_vertex(delaunay, i);
    return arrays;
}

static PyObject *delaunay_build(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    py_call call;
    py_numbers xy;
    if (!PyArg_ParseTuple(arguments, "OO", &caller, &given) ||
        !py_call_begin_with(&call, caller, &xy, given, 2))
        return NULL;
    const size_t points = xy.count / 2;
    fh_delaunay *delaunay = NULL;
    fh_status status = xy.texts ? fh_delaunay_build_text(call.context, xy.texts, points, &delaunay)
                                : fh_delaunay_build(call.context, xy.doubles, points, &delaunay);
    py_numbers_clear(&xy);
    PyObject *arrays = status == FH_OK ? describe(&call, delaunay, points, &status) : NULL;
    py_call_end(&call, status);
    PyObject *capsule = py_wrap_delaunay(delaunay, NULL);
    return capsule ? Py_BuildValue("NN", capsule, arrays) : py_discard(arrays);
}

/* Lists of points, end to end. List i begins at starts[i], and ends at starts[i + 1]. */
typedef struct {
    size_t *starts, *items;
    size_t capacity;
} lists;

static fh_status append(lists *all, size_t index, const size_t *items, size_t count)
{
    const size_t end = all->starts[index + 1] = all->starts[index] + count;
    if (end >= all->capacity) {
        size_t *grown = realloc(all->items, (2 * end + 1) * sizeof *grown);
        if (!grown)
            return FH_ERROR_MEMORY;
        all->items = grown;
        all->capacity = 2 * end + 1;
    }
    memcpy(all->items + all->starts[index], items, count * sizeof *items);
    return FH_OK;
}

/* About each of `places`, or if there are none, about each of the first `count` points. */
static fh_status search_all(py_call *call, fh_neighbours *search, const py_numbers *places,
                            size_t count, lists *all)
{
    fh_context *context = call->context;
    fh_status status = FH_OK;
    for (size_t i = 0; i < count && status == FH_OK; i++) {
        const size_t *found = NULL;
        size_t length = 0;
        if (places->count == 0)
            status = fh_neighbours_of(context, search, i, &found, &length);
        else if (places->texts)
            status = fh_neighbours_at_text(context, search, places->texts[2 * i],
                                           places->texts[2 * i + 1], &found, &length);
        else
            status = fh_neighbours_at(context, search, places->doubles[2 * i],
                                      places->doubles[2 * i + 1], &found, &length);
        if (status == FH_OK)
            status = append(all, i, found, length);
        if (status == FH_OK)
            status = py_call_progress(call, "neighbours", i, count);
    }
    return status;
}

static PyObject *delaunay_within(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    fh_delaunay *delaunay = NULL;
    const char *radius = NULL;
    Py_ssize_t points = 0;
    py_call call;
    py_numbers places;
    if (!PyArg_ParseTuple(arguments, "OO&sOn", &caller, py_as_delaunay, &delaunay, &radius, &given,
                          &points) ||
        !py_check_index(points, PY_SSIZE_T_MAX) ||
        !py_call_begin_with(&call, caller, &places, given, 2))
        return NULL;
    const size_t count = places.count ? places.count / 2 : (size_t)points;
    lists all = {.starts = calloc(count + 1, sizeof *all.starts)};
    fh_neighbours *search = NULL;
    fh_status status = all.starts ? fh_neighbours_new_text(call.context, delaunay, radius, &search)
                                  : FH_ERROR_MEMORY;
    if (status == FH_OK)
        status = search_all(&call, search, &places, count, &all);
    fh_neighbours_free(search);
    py_numbers_clear(&places);
    py_call_end(&call, status);
    PyObject *result = NULL;
    if (status == FH_OK && !PyErr_Occurred())
        result = Py_BuildValue("y#y#", all.starts, (Py_ssize_t)((count + 1) * sizeof(size_t)),
                               all.items ? (const char *)all.items : "",
                               (Py_ssize_t)(all.starts[count] * sizeof(size_t)));
    free(all.starts);
    free(all.items);
    return result;
}

PyMethodDef py_delaunay_functions[] = {
    {PY_ROW(delaunay_build)},
    {PY_ROW(delaunay_within)},
    {0},
};
