#!/usr/bin/env bash
# Usage: use_python.sh PYTHON [SECOND-PYTHON]
# Installs the package as others would: from the folder, from a wheel built from the sdist, and from
# git. Each goes into a new environment outside the checkout, which sees the interpreter's own
# NumPy and setuptools, so nothing is downloaded. The second Python, if given, takes the wheel that
# the first has built, and runs all of the package's tests from it.
set -euo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR

first=$1 second=${2:-$1}
top=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH
export PIP_NO_INDEX=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1

# Usage: install_and_use NAME PYTHON WHAT
install_and_use() {
    "$2" -m venv --without-pip --system-site-packages "$1"
    "$1/bin/python" -m pip install --quiet --no-build-isolation "$3"
    "$1/bin/python" -I "$top/tests/clients/client.py" "$work/$1" "$top/doc/examples/stones.wkt"
}

# pip builds within the folder that it is given, so that is a copy.
mkdir sources
git -C "$top" ls-files -z | tar -C "$top" --null -T - -cf - | tar -C sources -xf -
(cd sources && "$first" -c 'from setuptools import build_meta; build_meta.build_sdist("..")' >../log)
install_and_use from-folder "$first" ./sources
rm -rf sources

"$first" -m pip wheel --quiet --no-build-isolation --no-deps foothold-*.tar.gz
install_and_use from-wheel "$second" foothold-*-abi3-*.whl
FOOTHOLD_INSTALLED=1 PYTHONPATH=$top/tests from-wheel/bin/python -m unittest discover \
    --start-directory "$top/tests/python" --pattern 'test_python_*.py'

install_and_use from-git "$first" "git+file://$top"
