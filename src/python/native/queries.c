/* Locating points in a free space, and stability from the terrain alone. */
#include "python/native/subjects.h"

PY_CAPSULE_TYPE(locator)
PY_CAPSULE_TYPE(stability)

static PyObject *locator_build(PY_ARGUMENTS)
{
    PyObject *parent = NULL;
    fh_freespace *space = NULL;
    py_call call;
    if (!py_call_begin_on_space(&call, arguments, &space, &parent))
        return NULL;
    fh_locator *locator = NULL;
    py_call_end(&call, fh_locator_build(call.context, space, &locator));
    return py_wrap_locator(locator, parent);
}

static PyObject *locate(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    fh_locator *locator = NULL;
    py_call call;
    py_numbers xy;
    if (!PyArg_ParseTuple(arguments, "OO&O", &caller, py_as_locator, &locator, &given) ||
        !py_call_begin_with(&call, caller, &xy, given, 2))
        return NULL;
    _Static_assert(sizeof(fh_where) == sizeof(int), "Python reads the answers as ints");
    const size_t count = xy.count / 2;
    void *data[2];
    PyObject *arrays =
        py_call_arrays(&call, 2, (size_t[]){count * sizeof(int), count * sizeof(size_t)}, data);
    fh_status status = FH_ERROR_MEMORY;
    if (arrays)
        status = xy.texts
                     ? fh_locate_many_text(call.context, locator, xy.texts, count, data[0], data[1])
                     : fh_locate_many(call.context, locator, xy.doubles, count, data[0], data[1]);
    py_numbers_clear(&xy);
    return py_call_finish(&call, status, arrays);
}

static PyObject *stability_build(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL;
    fh_robot *robot = NULL;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&", &caller, py_as_terrain, &terrain, py_as_robot,
                          &robot) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_stability *stability = NULL;
    py_call_end(&call, fh_stability_build_for_robot(call.context, terrain, robot, &stability));
    return py_wrap_stability(stability, NULL);
}

static PyObject *stability_test(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    fh_stability *index = NULL;
    py_call call;
    py_numbers xy;
    if (!PyArg_ParseTuple(arguments, "OO&O", &caller, py_as_stability, &index, &given) ||
        !py_call_begin_with(&call, caller, &xy, given, 2))
        return NULL;
    const size_t count = xy.count / 2;
    void *stable = NULL;
    PyObject *arrays = py_call_arrays(&call, 1, &count, &stable);
    fh_status status = FH_ERROR_MEMORY;
    if (arrays)
        status = xy.texts
                     ? fh_stability_test_many_text(call.context, index, xy.texts, count, stable)
                     : fh_stability_test_many(call.context, index, xy.doubles, count, stable);
    py_numbers_clear(&xy);
    return py_call_finish(&call, status, arrays);
}

static PyObject *describe_witness(const fh_witness *witness)
{
    const char *x[3], *y[3];
    if (!fh_witness_is_stable(witness)) {
        fh_witness_direction_text(witness, &x[0], &y[0]);
        return Py_BuildValue("i[(ss)]", -1, x[0], y[0]);
    }
    for (size_t foot = 0; foot < 3; foot++)
        fh_witness_foot_text(witness, foot, &x[foot], &y[foot]);
    return Py_BuildValue("i[(ss)(ss)(ss)]", (int)fh_witness_lifted_leg(witness), x[0], y[0], x[1],
                         y[1], x[2], y[2]);
}

static PyObject *stability_witness(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_stability *index = NULL;
    const char *x = NULL, *y = NULL;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&(ss)", &caller, py_as_stability, &index, &x, &y) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_witness *witness = NULL;
    py_call_end(&call, fh_stability_test_text(call.context, index, x, y, &witness));
    PyObject *points = PyErr_Occurred() ? NULL : describe_witness(witness);
    fh_witness_free(witness);
    return points;
}

PyMethodDef py_queries_functions[] = {
    {PY_ROW(locator_build)},     {PY_ROW(locate)},
    {PY_ROW(stability_build)},   {PY_ROW(stability_test)},
    {PY_ROW(stability_witness)}, {0},
};
