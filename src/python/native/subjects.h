/* The functions of the extension, by subject. A new subject is a C file with such a table, a name
 * in this list, its signatures in _native.pyi, and a module that gives it a Python face. */
#ifndef FH_PYTHON_NATIVE_SUBJECTS_H
#define FH_PYTHON_NATIVE_SUBJECTS_H

#include "python/native/values.h"

#define PY_SUBJECTS(EACH)                                                                          \
    EACH(boundary)                                                                                 \
    EACH(compare)                                                                                  \
    EACH(curves)                                                                                   \
    EACH(delaunay)                                                                                 \
    EACH(envelope)                                                                                 \
    EACH(explain)                                                                                  \
    EACH(files)                                                                                    \
    EACH(freespace)                                                                                \
    EACH(plan)                                                                                     \
    EACH(predicates)                                                                               \
    EACH(queries)                                                                                  \
    EACH(reach)                                                                                    \
    EACH(terrain)

#define PY_DECLARE_TABLE(SUBJECT) extern PyMethodDef py_##SUBJECT##_functions[];
PY_SUBJECTS(PY_DECLARE_TABLE)

/* The members of a row of a table. All zeros ends the table. */
#define PY_ROW(FUNCTION) .ml_name = #FUNCTION, .ml_meth = (FUNCTION), .ml_flags = METH_VARARGS

/* The parameters of each function. */
#define PY_ARGUMENTS PyObject *module __attribute__((unused)), PyObject *arguments

#endif
