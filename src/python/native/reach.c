/* The least reach. */
#include "python/native/subjects.h"

/* None, or the exact reach, two bounds and the neck's x and y, of which some may be None. */
static PyObject *describe(const fh_least_reach *least)
{
    if (!fh_least_reach_exists(least))
        return py_none();
    const char *low = NULL, *high = NULL, *x = NULL, *y = NULL;
    fh_least_reach_bounds_text(least, &low, &high);
    fh_least_reach_neck_text(least, &x, &y);
    return Py_BuildValue("z(ss)(zz)", fh_least_reach_text(least), low, high, x, y);
}

static PyObject *least_reach(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL;
    const char *from[2], *to[2];
    int digits = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&(ss)(zz)i", &caller, py_as_terrain, &terrain, &from[0],
                          &from[1], &to[0], &to[1], &digits) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_least_reach *least = NULL;
    py_call_end(&call,
                fh_least_reach_compute_text(call.context, terrain, from, to[0] && to[1] ? to : NULL,
                                            (unsigned)digits, &least));
    PyObject *result = PyErr_Occurred() ? NULL : describe(least);
    fh_least_reach_free(least);
    return result;
}

PyMethodDef py_reach_functions[] = {
    {PY_ROW(least_reach)},
    {0},
};
