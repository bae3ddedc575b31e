/* Computing and checking a free space, and what it says of itself as a whole. */
#include "python/native/subjects.h"

static PyObject *options_new(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    const char *reach = NULL;
    int digits = 0, arithmetic = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "Osii", &caller, &reach, &digits, &arithmetic) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_options *options = fh_options_new();
    fh_status status =
        options ? fh_options_set_reach_text(call.context, options, reach) : FH_ERROR_MEMORY;
    if (status == FH_OK)
        status = fh_options_set_digits(call.context, options, (unsigned)digits);
    if (status == FH_OK)
        status = fh_options_set_arithmetic(call.context, options, (fh_arithmetic)arithmetic);
    py_call_end(&call, status);
    return py_wrap_options(options, NULL);
}

static PyObject *freespace_compute(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL;
    fh_options *options = NULL;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&", &caller, py_as_terrain, &terrain, py_as_options,
                          &options) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_freespace *space = NULL;
    py_call_end(&call, fh_freespace_compute(call.context, terrain, options, &space));
    return py_wrap_freespace(space, NULL);
}

static PyObject *freespace_verify(PY_ARGUMENTS)
{
    PyObject *capsule = NULL;
    fh_freespace *space = NULL;
    py_call call;
    if (!py_call_begin_on_space(&call, arguments, &space, &capsule))
        return NULL;
    py_call_end(&call, fh_freespace_verify(call.context, space));
    return py_none();
}

static PyObject *freespace_count(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    int what = 0;
    if (!PyArg_ParseTuple(arguments, "O&i", py_as_freespace, &space, &what))
        return NULL;
    return PyLong_FromSize_t(fh_freespace_count(space, (fh_count)what));
}

static PyObject *freespace_measure(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    int what = 0;
    if (!PyArg_ParseTuple(arguments, "O&i", py_as_freespace, &space, &what) ||
        !py_check_index(what, FH_MEASURE_ANTENNA_LENGTH + 1))
        return NULL;
    const char *low = NULL, *high = NULL;
    fh_freespace_measure_text(space, (fh_measure)what, &low, &high);
    return Py_BuildValue("ss", low, high);
}

/* Python calls this only before any other code can see the free space. */
static PyObject *freespace_measure_again(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    int digits = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&i", &caller, py_as_freespace, &space, &digits) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, fh_freespace_measure_again(call.context, space, (unsigned)digits));
    return py_none();
}

static PyObject *freespace_phase(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    Py_ssize_t phase = 0;
    if (!PyArg_ParseTuple(arguments, "O&n", py_as_freespace, &space, &phase))
        return NULL;
    double seconds = 0;
    const char *name = fh_freespace_phase(space, (size_t)phase, &seconds);
    return name ? Py_BuildValue("sd", name, seconds) : py_none();
}

static PyObject *freespace_decisions(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    int predicate = 0, stage = 0;
    if (!PyArg_ParseTuple(arguments, "O&ii", py_as_freespace, &space, &predicate, &stage))
        return NULL;
    return PyLong_FromUnsignedLongLong(fh_decisions_count(
        fh_freespace_decisions(space), (fh_predicate)predicate, (fh_stage)stage));
}

static PyObject *freespace_settings(PY_ARGUMENTS)
{
    fh_freespace *space = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", py_as_freespace, &space))
        return NULL;
    const size_t size = fh_freespace_reach_text(space, NULL, 0) + 1;
    char *reach = malloc(size);
    if (!reach)
        return PyErr_NoMemory();
    fh_freespace_reach_text(space, reach, size);
    PyObject *result =
        Py_BuildValue("dsi", fh_freespace_reach(space), reach, (int)fh_freespace_arithmetic(space));
    free(reach);
    return result;
}

static PyObject *freespace_terrain(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&", &caller, py_as_freespace, &space))
        return NULL;
    const size_t sites = fh_freespace_site_count(space), walls = fh_freespace_wall_count(space);
    void *data[3];
    PyObject *arrays = py_arrays_new(
        3, (size_t[]){2 * sites * sizeof(double), 2 * walls * sizeof(size_t), walls}, data);
    py_call call;
    if (!arrays || !py_call_begin(&call, caller))
        return py_discard(arrays);
    double *xy = data[0];
    size_t *ends = data[1];
    unsigned char *solid = data[2];
    fh_status status = FH_OK;
    for (size_t i = 0; i < sites && status == FH_OK; i++) {
        fh_freespace_site(space, i, &xy[2 * i], &xy[2 * i + 1]);
        status = py_call_progress(&call, "sites", i, sites);
    }
    for (size_t i = 0; i < walls; i++)
        solid[i] = fh_freespace_wall(space, i, &ends[2 * i]) != 0;
    return py_call_finish(&call, status, arrays);
}

static PyObject *freespace_components(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&", &caller, py_as_freespace, &space))
        return NULL;
    const size_t count = fh_freespace_count(space, FH_COUNT_COMPONENTS);
    void *data[2];
    PyObject *arrays =
        py_arrays_new(2, (size_t[]){count * sizeof(double), count * sizeof(size_t)}, data);
    py_call call;
    if (!arrays || !py_call_begin(&call, caller))
        return py_discard(arrays);
    return py_call_finish(&call, fh_freespace_components(call.context, space, data[0], data[1]),
                          arrays);
}

PyMethodDef py_freespace_functions[] = {
    {PY_ROW(options_new)},       {PY_ROW(freespace_compute)},    {PY_ROW(freespace_verify)},
    {PY_ROW(freespace_count)},   {PY_ROW(freespace_measure)},    {PY_ROW(freespace_settings)},
    {PY_ROW(freespace_terrain)}, {PY_ROW(freespace_components)}, {PY_ROW(freespace_measure_again)},
    {PY_ROW(freespace_phase)},   {PY_ROW(freespace_decisions)},  {0},
};
