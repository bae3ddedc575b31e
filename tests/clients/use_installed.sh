#!/usr/bin/env bash
# Usage: use_installed.sh PREFIX
# Uses an installed foothold as others would: the command, and C, C++ and CMake clients.
set -euo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR

prefix=$1
clients=$(cd "$(dirname "$0")" && pwd)
examples=$clients/../../doc/examples
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig

"$prefix/bin/foothold" freespace "$examples/stones.wkt" --reach 1 -o free.json -o free.svg
"$prefix/bin/foothold" verify free.json
test -s "$prefix/share/man/man1/foothold.1"
test "$("$prefix/bin/foothold" --version)" = "foothold $(pkg-config --modversion foothold)"

# The library exports the functions of the public headers, and nothing else.
read -ra cflags <<<"$(pkg-config --cflags foothold) -Wall -Wextra -Wpedantic -Werror"
library=$prefix/lib/libfoothold.so
objdump -p "$library" | grep -E 'SONAME +libfoothold\.so\.[0-9]+$'
printf '#include <%s>\n' foothold/mpq.h | cc "${cflags[@]}" -E - | tr '\n' ' ' |
    grep -oP 'visibility\("default"\)\)\)[^(;]*\K\bfh_\w+(?=\()' | sort >declared
nm --dynamic --defined-only --format=just-symbols "$library" | sort | diff declared -
nm --extern-only --defined-only --format=just-symbols "$prefix/lib/libfoothold.a" |
    awk 'NF && !/^fh_|:$/ { print "stray symbol " $0; stray = 1 } END { exit stray }'

# Each header stands alone, and gives C linkage to C++.
for header in "$prefix"/include/foothold/*.h; do
    cc -std=c99 "${cflags[@]}" -fsyntax-only -x c "$header"
    c++ -std=c++11 "${cflags[@]}" -fsyntax-only -x c++ "$header"
    [[ $header == */foothold.h ]] || grep -q 'extern "C"' "$header"
done

read -ra static <<<"$(pkg-config --static --libs foothold | sed 's/-lfoothold/-l:libfoothold.a/')"
cc "${cflags[@]}" "$examples/boundary.c" "${static[@]}" -o static
./static >static.out

export LD_LIBRARY_PATH=$prefix/lib
read -ra shared <<<"$(pkg-config --libs foothold)"
cc "${cflags[@]}" "$examples/boundary.c" "${shared[@]}" -o shared
./shared | diff static.out -
cc -std=c11 "${cflags[@]}" "$clients"/../api/*-[0-9]*.c "${shared[@]}" -lgmp -lm -o released
./released
c++ "${cflags[@]}" "$clients/client.cpp" "${shared[@]}" -o client
./client
cmake -S "$clients" -B cmake >/dev/null
cmake --build cmake >/dev/null
cmake/client
echo "The command and the C, C++ and CMake clients work from $prefix"
