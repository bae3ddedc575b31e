/* Building a terrain. Python adds to one only before any other code can see it. */
#include "python/native/subjects.h"

static PyObject *terrain_new(PY_ARGUMENTS)
{
    if (!PyArg_ParseTuple(arguments, ""))
        return NULL;
    fh_terrain *terrain = fh_terrain_new();
    return terrain ? py_wrap_terrain(terrain, NULL) : PyErr_NoMemory();
}

static PyObject *terrain_add_run(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    fh_terrain *terrain = NULL;
    int joined = 0;
    py_call call;
    py_numbers xy;
    if (!PyArg_ParseTuple(arguments, "OO&Op", &caller, py_as_terrain, &terrain, &given, &joined) ||
        !py_call_begin_with(&call, caller, &xy, given, 2))
        return NULL;
    const fh_status status =
        xy.texts
            ? (joined ? fh_terrain_add_polyline_text
                      : fh_terrain_add_points_text)(call.context, terrain, xy.texts, xy.count / 2)
            : (joined ? fh_terrain_add_polyline : fh_terrain_add_points)(call.context, terrain,
                                                                         xy.doubles, xy.count / 2);
    py_numbers_clear(&xy);
    py_call_end(&call, status);
    return py_none();
}

static bool sizes_add_up(const size_t *sizes, size_t count, size_t total)
{
    for (size_t i = 0; i < count; i++) {
        if (sizes[i] > total)
            return false;
        total -= sizes[i];
    }
    return total == 0;
}

static PyObject *terrain_add_polygon(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *given = NULL;
    fh_terrain *terrain = NULL;
    const void *sizes = NULL;
    Py_ssize_t bytes = 0;
    py_call call;
    py_numbers xy;
    if (!PyArg_ParseTuple(arguments, "OO&Oy#", &caller, py_as_terrain, &terrain, &given, &sizes,
                          &bytes) ||
        !py_call_begin_with(&call, caller, &xy, given, 2))
        return NULL;
    const size_t rings = (size_t)bytes / sizeof(size_t);
    fh_status status = FH_ERROR_INPUT;
    if (sizes_add_up(sizes, rings, xy.count / 2))
        status = xy.texts
                     ? fh_terrain_add_polygon_text(call.context, terrain, xy.texts, sizes, rings)
                     : fh_terrain_add_polygon(call.context, terrain, xy.doubles, sizes, rings);
    py_numbers_clear(&xy);
    py_call_end(&call, status);
    return py_none();
}

static PyObject *terrain_add_raster(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL;
    const unsigned char *cells = NULL;
    Py_ssize_t size = 0, columns = 0;
    const char *origin[2], *cell_size = NULL;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&y#n(sss)", &caller, py_as_terrain, &terrain, &cells, &size,
                          &columns, &origin[0], &origin[1], &cell_size) ||
        !py_call_begin(&call, caller))
        return NULL;
    const size_t rows = columns > 0 ? (size_t)(size / columns) : 0;
    py_call_end(&call, fh_terrain_add_raster_text(call.context, terrain, cells, (size_t)columns,
                                                  rows, origin, cell_size));
    return py_none();
}

/* From a free space or from a plan. */
static PyObject *terrain_add_from(PY_ARGUMENTS)
{
    PyObject *caller = NULL, *result = NULL;
    fh_terrain *terrain = NULL;
    fh_freespace *space = NULL;
    fh_plan *plan = NULL;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O", &caller, py_as_terrain, &terrain, &result) ||
        !(PyCapsule_IsValid(result, "foothold.plan") ? py_as_plan(result, &plan)
                                                     : py_as_freespace(result, &space)) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, plan ? fh_terrain_add_from_plan(call.context, terrain, plan)
                            : fh_terrain_add_from_freespace(call.context, terrain, space));
    return py_none();
}

typedef struct {
    const char *columns, *delimiter, *decimal;
    int skip_missing, numbered_header;
} reading;

static fh_status configure(fh_context *context, fh_read_options *options, const reading *how)
{
    fh_read_options_set_skip_missing(options, how->skip_missing);
    fh_read_options_set_numbered_header(options, how->numbered_header);
    fh_status status = FH_OK;
    if (how->columns)
        status = fh_read_options_set_columns(context, options, how->columns);
    if (status == FH_OK && how->delimiter)
        status = fh_read_options_set_delimiter(context, options, how->delimiter);
    if (status == FH_OK && how->decimal)
        status = fh_read_options_set_decimal(context, options, how->decimal);
    return status;
}

static PyObject *terrain_read(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL;
    const char *data = NULL, *name = NULL;
    Py_ssize_t size = 0;
    reading how = {0};
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&y#y(zzzpp)", &caller, py_as_terrain, &terrain, &data,
                          &size, &name, &how.columns, &how.delimiter, &how.decimal,
                          &how.skip_missing, &how.numbered_header) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_source *source = NULL;
    fh_read_options *options = fh_read_options_new();
    fh_status status = options ? configure(call.context, options, &how) : FH_ERROR_MEMORY;
    if (status == FH_OK)
        status = fh_source_from_memory(call.context, data, (size_t)size, name, &source);
    if (status == FH_OK)
        status = fh_terrain_read(call.context, terrain, source, options);
    fh_source_free(source);
    fh_read_options_free(options);
    py_call_end(&call, status);
    return py_none();
}

PyMethodDef py_terrain_functions[] = {
    {PY_ROW(terrain_new)},
    {PY_ROW(terrain_add_run)},
    {PY_ROW(terrain_add_polygon)},
    {PY_ROW(terrain_add_raster)},
    {PY_ROW(terrain_add_from)},
    {PY_ROW(terrain_read)},
    {0},
};
