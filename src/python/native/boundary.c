/* The vertices, edges and faces of a free space. */
#include "python/native/subjects.h"

PY_CAPSULE_TYPE(faces)

static PyObject *vertices(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&", &caller, py_as_freespace, &space))
        return NULL;
    const size_t count = fh_freespace_count(space, FH_COUNT_VERTICES);
    void *data[2];
    PyObject *arrays =
        py_arrays_new(2, (size_t[]){2 * count * sizeof(double), count * sizeof(size_t)}, data);
    py_call call;
    if (!arrays || !py_call_begin(&call, caller))
        return py_discard(arrays);
    return py_call_finish(&call, fh_freespace_vertices(call.context, space, data[0], data[1]),
                          arrays);
}

static PyObject *vertex_write(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    Py_ssize_t vertex = 0;
    py_call call;
    py_writer writer = {.call = &call};
    if (!PyArg_ParseTuple(arguments, "OO&nO", &caller, py_as_freespace, &space, &vertex,
                          &writer.write) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, fh_freespace_vertex_write_to(call.context, space, (size_t)vertex,
                                                    py_write_chunk, &writer));
    return py_none();
}

static PyObject *vertex_digits(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    Py_ssize_t vertex = 0;
    int digits = 0;
    if (!PyArg_ParseTuple(arguments, "OO&ni", &caller, py_as_freespace, &space, &vertex, &digits) ||
        !py_check_index(digits, FH_MOST_POINT_DIGITS + 1))
        return NULL;
    void *xy[2];
    PyObject *texts =
        py_arrays_new(2, (size_t[]){FH_DIGITS_SIZE(digits), FH_DIGITS_SIZE(digits)}, xy);
    py_call call;
    if (!texts || !py_call_begin(&call, caller))
        return py_discard(texts);
    const fh_status status = fh_freespace_vertex_text(call.context, space, (size_t)vertex,
                                                      (unsigned)digits, xy[0], xy[1]);
    return py_call_finish(&call, status, texts);
}

static PyObject *edges(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", py_as_freespace, &space))
        return NULL;
    _Static_assert(sizeof(fh_edge_kind) == sizeof(int), "Python reads the kinds as ints");
    const size_t count = fh_freespace_count(space, FH_COUNT_EDGES);
    void *data[3];
    PyObject *arrays =
        py_arrays_new(3, (size_t[]){2 * count * sizeof(size_t), count * sizeof(int), count}, data);
    if (arrays)
        fh_freespace_edges(space, data[0], data[1], data[2]);
    return arrays;
}

static PyObject *edge_curves(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&", &caller, py_as_freespace, &space))
        return NULL;
    const size_t count = fh_freespace_count(space, FH_COUNT_EDGES);
    void *data[4];
    PyObject *arrays = py_arrays_new(
        4, (size_t[]){count, 4 * count * sizeof(size_t), count, 2 * count * sizeof(double)}, data);
    py_call call;
    if (!arrays || !py_call_begin(&call, caller))
        return py_discard(arrays);
    signed char *forms = data[0], *branches = data[2];
    size_t *sites = data[1];
    double *centres = data[3];
    fh_status status = FH_OK;
    for (size_t i = 0; i < count && status == FH_OK; i++) {
        forms[i] = (signed char)fh_freespace_edge_definition(space, i, &sites[4 * i]);
        branches[i] = (signed char)fh_freespace_edge_branch(space, i);
        fh_freespace_edge_centre(space, i, &centres[2 * i], &centres[2 * i + 1]);
        status = py_call_progress(&call, "curves", i, count);
    }
    return py_call_finish(&call, status, arrays);
}

typedef size_t (*coordinate_text)(const fh_freespace *, size_t, int, char *, size_t);

/* Two bytes objects, each with a 0 after its text. */
static PyObject *exact_point(coordinate_text write, const fh_freespace *space, size_t index)
{
    const size_t sizes[] = {write(space, index, 0, NULL, 0) + 1,
                            write(space, index, 1, NULL, 0) + 1};
    void *xy[2];
    PyObject *texts = py_arrays_new(2, sizes, xy);
    for (int axis = 0; texts && axis < 2; axis++)
        write(space, index, axis, xy[axis], sizes[axis]);
    return texts;
}

static PyObject *site_exact(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    Py_ssize_t site = 0;
    if (!PyArg_ParseTuple(arguments, "O&n", py_as_freespace, &space, &site) ||
        !py_check_index(site, fh_freespace_site_count(space)))
        return NULL;
    return exact_point(fh_freespace_site_text, space, (size_t)site);
}

static PyObject *edge_centre_exact(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    Py_ssize_t edge = 0;
    if (!PyArg_ParseTuple(arguments, "O&n", py_as_freespace, &space, &edge) ||
        !py_check_index(edge, fh_freespace_count(space, FH_COUNT_EDGES)))
        return NULL;
    return exact_point(fh_freespace_edge_centre_text, space, (size_t)edge);
}

static PyObject *edge_flatten(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    Py_ssize_t edge = 0;
    double tolerance = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&nd", &caller, py_as_freespace, &space, &edge,
                          &tolerance) ||
        !py_call_begin(&call, caller))
        return NULL;
    double *xy = NULL;
    size_t count = 0;
    py_call_end(&call, fh_freespace_edge_flatten(call.context, space, (size_t)edge, tolerance, &xy,
                                                 &count));
    return py_polyline_take(xy, count);
}

/* The list of a face's rings, each as bytes that hold its edges. */
static PyObject *list_rings(const fh_faces *faces, size_t component, size_t face)
{
    const size_t count = fh_faces_ring_count(faces, component, face);
    PyObject *rings = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; rings && i < count; i++) {
        const size_t length = fh_faces_ring(faces, component, face, i, NULL, 0);
        PyObject *ring = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(length * sizeof(size_t)));
        if (!ring)
            return py_discard(rings);
        fh_faces_ring(faces, component, face, i, (void *)PyBytes_AsString(ring), length);
        (void)PyList_SetItem(rings, (Py_ssize_t)i, ring);
    }
    return rings;
}

static PyObject *faces_build(PY_ARGUMENTS)
{
    PyObject *parent = NULL;
    fh_freespace *space = NULL;
    py_call call;
    if (!py_call_begin_on_space(&call, arguments, &space, &parent))
        return NULL;
    fh_faces *faces = NULL;
    py_call_end(&call, fh_faces_build(call.context, space, &faces));
    return py_wrap_faces(faces, parent);
}

static PyObject *faces_of(PY_ARGUMENTS)
{
    PyObject *capsule = NULL;
    fh_faces *faces = NULL;
    fh_freespace *space = NULL;
    Py_ssize_t component = 0;
    if (!PyArg_ParseTuple(arguments, "On", &capsule, &component) || !py_as_faces(capsule, &faces) ||
        !py_as_freespace(PyCapsule_GetContext(capsule), &space) ||
        !py_check_index(component, fh_freespace_count(space, FH_COUNT_COMPONENTS)))
        return NULL;
    const size_t count = fh_faces_count(faces, (size_t)component);
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++) {
        PyObject *rings = list_rings(faces, (size_t)component, i);
        if (!rings)
            return py_discard(list);
        (void)PyList_SetItem(list, (Py_ssize_t)i, rings);
    }
    return list;
}

PyMethodDef py_boundary_functions[] = {
    {PY_ROW(vertices)},
    {PY_ROW(vertex_write)},
    {PY_ROW(vertex_digits)},
    {PY_ROW(edges)},
    {PY_ROW(edge_curves)},
    {PY_ROW(site_exact)},
    {PY_ROW(edge_centre_exact)},
    {PY_ROW(edge_flatten)},
    {PY_ROW(faces_build)},
    {PY_ROW(faces_of)},
    {0},
};
