/* Comparing with floats or another program, and shrinking a terrain. */
#include "python/native/subjects.h"

PY_CAPSULE_TYPE(comparison)

static PyObject *comparison_compute(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *against = NULL;
    fh_terrain *terrain = NULL, *theirs = NULL;
    fh_options *options = NULL;
    double tolerance = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&Od", &caller, py_as_terrain, &terrain, py_as_options,
                          &options, &against, &tolerance) ||
        (against != Py_None && !py_as_terrain(against, &theirs)) || !py_call_begin(&call, caller))
        return NULL;
    fh_comparison *comparison = NULL;
    py_call_end(&call, fh_compare(call.context, terrain, options, theirs, tolerance, &comparison));
    return py_wrap_comparison(comparison, NULL);
}

static PyObject *comparison_write(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_comparison *comparison = NULL;
    int format = 0;
    py_call call;
    py_writer writer = {.call = &call};
    if (!PyArg_ParseTuple(arguments, "OO&iO", &caller, py_as_comparison, &comparison, &format,
                          &writer.write) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, fh_comparison_write_to(call.context, comparison, (fh_format)format,
                                              py_write_chunk, &writer));
    return py_none();
}

static PyObject *terrain_write(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL;
    py_call call;
    py_writer writer = {.call = &call};
    if (!PyArg_ParseTuple(arguments, "OO&O", &caller, py_as_terrain, &terrain, &writer.write) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, fh_terrain_write_wkt_to(call.context, terrain, py_write_chunk, &writer));
    return py_none();
}

typedef struct {
    py_writer writer;
    PyObject *judge;
    fh_context *context; /* for the writing */
} python_test;

/* Python is handed the terrain as WKT, so that what it keeps outlives the test. */
static int ask_python(void *user, const fh_terrain *terrain)
{
    python_test *test = user;
    const fh_status status =
        fh_terrain_write_wkt_to(test->context, terrain, py_write_chunk, &test->writer);
    py_call_lock(test->writer.call);
    if (status != FH_OK && !PyErr_Occurred())
        PyErr_NoMemory();
    PyObject *answer = PyErr_Occurred() ? NULL : PyObject_CallNoArgs(test->judge);
    const int shows = answer ? PyObject_IsTrue(answer) : -1;
    Py_DecRef(answer);
    py_call_unlock(test->writer.call);
    return shows;
}

static PyObject *terrain_shrink(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL, *small = NULL;
    py_call call;
    python_test test = {.writer.call = &call};
    if (!PyArg_ParseTuple(arguments, "OO&OO", &caller, py_as_terrain, &terrain, &test.writer.write,
                          &test.judge) ||
        !py_call_begin(&call, caller))
        return NULL;
    test.context = fh_context_new();
    const fh_status status =
        test.context ? fh_terrain_shrink(call.context, terrain, ask_python, &test, &small)
                     : FH_ERROR_MEMORY;
    fh_context_free(test.context);
    py_call_end(&call, status);
    return py_wrap_terrain(small, NULL);
}

static PyObject *terrain_shrink_float_failure(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL, *small = NULL;
    fh_options *options = NULL;
    double tolerance = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&d", &caller, py_as_terrain, &terrain, py_as_options,
                          &options, &tolerance) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call,
                fh_terrain_shrink_float_failure(call.context, terrain, options, tolerance, &small));
    return py_wrap_terrain(small, NULL);
}

PyMethodDef py_compare_functions[] = {
    {PY_ROW(comparison_compute)},
    {PY_ROW(comparison_write)},
    {PY_ROW(terrain_write)},
    {PY_ROW(terrain_shrink)},
    {PY_ROW(terrain_shrink_float_failure)},
    {0},
};
