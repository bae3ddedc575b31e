/* Planning a walk, checking it, and reading its steps. */
#include "python/native/subjects.h"

/* The numbers are the legs, then the hips, then the margin. */
static PyObject *robot_build(PY_ARGUMENTS)
{
    enum { HIPS = FH_LEGS, MARGIN = HIPS + 2 * FH_LEGS, NUMBERS };
    PyObject *caller = NULL, *given = NULL;
    py_call call;
    py_numbers numbers;
    if (!PyArg_ParseTuple(arguments, "OU", &caller, &given) ||
        !py_call_begin_with(&call, caller, &numbers, given, NUMBERS))
        return NULL;
    const char *const *texts = numbers.texts;
    fh_robot *robot = NULL;
    const fh_status status = numbers.count ? fh_robot_build_text(call.context, texts, texts + HIPS,
                                                                 texts[MARGIN], &robot)
                                           : FH_ERROR_INPUT;
    py_numbers_clear(&numbers);
    py_call_end(&call, status);
    return py_wrap_robot(robot, NULL);
}

static PyObject *plan_for_robot(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_terrain *terrain = NULL;
    fh_robot *robot = NULL;
    const char *from[2], *to[2];
    int fewest_steps = 0;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&O&(ss)(ss)p", &caller, py_as_terrain, &terrain,
                          py_as_robot, &robot, &from[0], &from[1], &to[0], &to[1], &fewest_steps) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_plan *plan = NULL;
    py_call_end(&call, fh_plan_for_robot_text(call.context, terrain, robot, from, to,
                                              fewest_steps ? FH_PLAN_FEWEST_STEPS : 0, &plan));
    return py_wrap_plan(plan, NULL);
}

static PyObject *plan_compute(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_freespace *space = NULL;
    const char *from[2], *to[2];
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&(ss)(ss)", &caller, py_as_freespace, &space, &from[0],
                          &from[1], &to[0], &to[1]) ||
        !py_call_begin(&call, caller))
        return NULL;
    fh_plan *plan = NULL;
    py_call_end(&call, fh_plan_compute_text(call.context, space, from, to, &plan));
    return py_wrap_plan(plan, NULL);
}

static PyObject *plan_verify(PY_ARGUMENTS)
{
    PyObject *caller = NULL;
    fh_plan *plan = NULL;
    py_call call;
    if (!PyArg_ParseTuple(arguments, "OO&", &caller, py_as_plan, &plan) ||
        !py_call_begin(&call, caller))
        return NULL;
    py_call_end(&call, fh_plan_verify(call.context, plan));
    return py_none();
}

static PyObject *plan_steps(PY_ARGUMENTS)
{
    fh_plan *plan = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", py_as_plan, &plan))
        return NULL;
    const size_t count = fh_plan_step_count(plan), points = 2 * count * sizeof(double);
    void *data[3];
    PyObject *arrays =
        py_arrays_new(3, (size_t[]){count * sizeof(size_t), points, FH_LEGS * points}, data);
    for (size_t step = 0; arrays && step < count; step++) {
        const size_t lifted = ((size_t *)data[0])[step] = fh_plan_lifted_leg(plan, step);
        double *body = (double *)data[1] + 2 * step;
        fh_plan_body(plan, step, &body[0], &body[1]);
        for (size_t leg = 0; leg < FH_LEGS; leg++) {
            double *foot = (double *)data[2] + 2 * (FH_LEGS * step + leg);
            if (leg == lifted)
                foot[0] = foot[1] = NAN;
            else
                fh_plan_foot(plan, step, leg, &foot[0], &foot[1]);
        }
    }
    return arrays;
}

static PyObject *plan_step_exact(PY_ARGUMENTS)
{
    fh_plan *plan = NULL;
    Py_ssize_t step = 0;
    if (!PyArg_ParseTuple(arguments, "O&n", py_as_plan, &plan, &step) ||
        !py_check_index(step, fh_plan_step_count(plan)))
        return NULL;
    const char *x[FH_LEGS + 1], *y[FH_LEGS + 1];
    for (size_t leg = 0; leg < FH_LEGS; leg++)
        fh_plan_foot_text(plan, (size_t)step, leg, &x[leg], &y[leg]);
    fh_plan_body_text(plan, (size_t)step, &x[FH_LEGS], &y[FH_LEGS]);
    return Py_BuildValue("[(ss)(ss)(ss)(ss)(ss)]", x[0], y[0], x[1], y[1], x[2], y[2], x[3], y[3],
                         x[4], y[4]);
}

PyMethodDef py_plan_functions[] = {
    {PY_ROW(robot_build)},
    {PY_ROW(plan_for_robot)},
    {PY_ROW(plan_compute)},
    {PY_ROW(plan_verify)},
    {PY_ROW(plan_steps)},
    {PY_ROW(plan_step_exact)},
    {0},
};
