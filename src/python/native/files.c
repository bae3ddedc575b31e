/* Writing a free space or a plan, and loading or checking a saved one. */
#include "python/native/subjects.h"

typedef struct {
    int format, summary, colour_by_kind;
    const char *tolerance;
} writing;

static fh_status write_with(py_writer *writer, const fh_freespace *space, const fh_plan *plan,
                            const writing *how)
{
    fh_context *context = writer->call->context;
    fh_write_options *options = fh_write_options_new();
    if (!options)
        return FH_ERROR_MEMORY;
    fh_write_options_set_summary(options, how->summary);
    fh_write_options_set_colour_by_kind(options, how->colour_by_kind);
    fh_status status = how->tolerance
                           ? fh_write_options_set_tolerance_text(context, options, how->tolerance)
                           : FH_OK;
    const fh_format format = (fh_format)how->format;
    if (status == FH_OK)
        status =
            plan ? fh_plan_write_to(context, plan, space, format, options, py_write_chunk, writer)
                 : fh_freespace_write_to(context, space, format, options, py_write_chunk, writer);
    fh_write_options_free(options);
    return status;
}

static PyObject *result_write(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given_space = NULL, *given_plan = NULL;
    fh_freespace *space = NULL;
    fh_plan *plan = NULL;
    writing how = {0};
    py_call call;
    py_writer writer = {.call = &call};
    if (!PyArg_ParseTuple(arguments, "OOO(ipzp)O", &caller, &given_space, &given_plan, &how.format,
                          &how.summary, &how.tolerance, &how.colour_by_kind, &writer.write) ||
        (given_space != Py_None && !py_as_freespace(given_space, &space)) ||
        (given_plan != Py_None && !py_as_plan(given_plan, &plan)) || !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, write_with(&writer, space, plan, &how));
    return py_none();
}

/* Begins a call whose arguments are the caller, a file's bytes and its name. */
static bool begin_reading(py_call *call, PyObject *arguments, fh_source **source, fh_status *status)
{
    PyObject *caller = NULL;
    const char *data = NULL, *name = NULL;
    Py_ssize_t size = 0;
    if (!PyArg_ParseTuple(arguments, "Oy#y", &caller, &data, &size, &name) ||
        !py_call_begin(call, caller))
        return false;
    *status = fh_source_from_memory(call->context, data, (size_t)size, name, source);
    return true;
}

static PyObject *result_load(PY_ARGUMENTS)
{
    py_call call;
    fh_source *source = NULL;
    fh_status status = FH_OK;
    if (!begin_reading(&call, arguments, &source, &status))
        return NULL;
    fh_content content = FH_CONTENT_TERRAIN;
    fh_freespace *space = NULL;
    fh_plan *plan = NULL;
    if (status == FH_OK)
        status = fh_source_identify(call.context, source, &content);
    if (status == FH_OK)
        status = content == FH_CONTENT_PLAN ? fh_plan_read(call.context, source, &plan)
                                            : fh_freespace_read(call.context, source, &space);
    fh_source_free(source);
    py_call_end(&call, status);
    PyObject *capsule = plan ? py_wrap_plan(plan, NULL) : py_wrap_freespace(space, NULL);
    return capsule ? Py_BuildValue("NN", PyBool_FromLong(content == FH_CONTENT_PLAN), capsule)
                   : NULL;
}

static PyObject *result_verify(PY_ARGUMENTS)
{
    py_call call;
    fh_source *source = NULL;
    fh_status status = FH_OK;
    if (!begin_reading(&call, arguments, &source, &status))
        return NULL;
    if (status == FH_OK)
        status = fh_source_verify(call.context, source);
    fh_source_free(source);
    py_call_end(&call, status);
    return py_none();
}

PyMethodDef py_files_functions[] = {
    {PY_ROW(result_write)},
    {PY_ROW(result_load)},
    {PY_ROW(result_verify)},
    {0},
};
