#!/bin/sh
# Usage: find_python.sh [PYTHON...]
# Prints the first of these, of python3 and of the system's that can build and run the package: it
# is 3.10 or later, and has its headers and NumPy. Prints nothing, and fails, if there is none.
for python in "$@" python3 /usr/bin/python3; do
    "$python" - 2>/dev/null <<'END' && exit
import importlib.util, os, sys, sysconfig
assert sys.version_info >= (3, 10) and importlib.util.find_spec("numpy")
assert os.path.exists(os.path.join(sysconfig.get_path("include"), "Python.h"))
print(sys.executable)
END
done
exit 1
