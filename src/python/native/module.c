/* The module foothold._native, which has no state. */
#include "python/native/subjects.h"

#define PY_TABLE(SUBJECT) py_##SUBJECT##_functions,

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "foothold._native",
                                     .m_doc = "The C library, for the modules of foothold alone."};
    PyMethodDef *const tables[] = {PY_SUBJECTS(PY_TABLE) NULL};
    PyObject *module = PyModule_Create(&definition);
    bool failed = !module || PyModule_AddStringConstant(module, "version", fh_version()) != 0;
    for (size_t i = 0; !failed && tables[i]; i++)
        failed = PyModule_AddFunctions(module, tables[i]) != 0;
    if (!failed)
        return module;
    Py_DecRef(module);
    return NULL;
}
