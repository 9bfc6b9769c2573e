#!/usr/bin/env bash
# Runs the command $2, built for the target $1, under Wine or qemu. It must give the same bytes as this system's, $3. If
# there is a folder $4, it also runs the libraries that are installed there. SHORT leaves out the slowest commands.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd) target=$1 arch=${1%%-*} own=$3 prefix=$4
cd "$(mktemp -d)"
work=$PWD
trap '[[ ! -d $work/wine ]] || { wineserver -k; wineserver -w; } || true; rm -rf "$work"' EXIT
fail() { echo "$target: $*" >&2 && exit 1; }

if [[ $target == *-windows-* ]]; then
    export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe=d'
    export WINEPATH=$prefix/bin
    system=Windows cc=$arch-w64-mingw32-gcc runner=(wine) exe=.exe null=NUL
    mkdir wine && wineserver -p60 && wine wineboot >/dev/null 2>&1
    random=wine/drive_c/windows/system32/bcryptprimitives.dll
    [[ -e $random ]] || $cc -shared "$source/tests/platforms/random.c" -o $random -ladvapi32
else
    system=Linux cc=$arch-linux-gnu-gcc runner=("qemu-$arch" -L "/usr/$arch-linux-gnu") exe= null=/dev/null
    [[ $arch != "$(uname -m)" ]] || runner=(env)
fi
foreign=("${runner[@]}" "$2")

# Each runs in its own copy of the corpus, so that the files that they write can be compared at the end.
for side in own foreign; do
    cp -R "$source/tests/corpus" $side && mkdir -p $side/ärt/trees
    for name in ärt/rock ärt/trees/oak; do
        base64 -d >$side/$name.png <<<iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==
    done
done
effort=200 slow=^$
[[ -z ${SHORT-} ]] || effort=1 slow='^packing (analyze|tune|specs [b-z]|completions|manual|generate worst)'
commands() {
    sed '/^#/d; s/ => .*//' own/commands.txt
    sed -E '/^#/d; s#^[^ ]+ [^ ]+ ([^ ]+) (.*)#packing pack \2 --format json tables/\1#' own/tables.txt |
        sort -u | sed "${SHORT:+1~4!d}"
    for job in $(cd own && echo jobs/*.*); do
        echo "packing pack --job $job --effort $effort -o $job.json --report $job.html || test \$? = 3"
    done
    echo 'packing pack --bin 9x9 -o /dev/null --svg /dev/null --report again.html <<<5,5'
    echo 'packing pack --bin 9x9 -o again.csv --report again.html <<<4,5'
    echo 'packing sprites ärt --effort 1 -o sheet.json'
}
count=0
while read -r line; do
    [[ ! $line =~ $slow ]] || continue
    (cd own && packing() { "$own" "$@"; } && eval "$line") </dev/null >own.out 2>&1 || fail "$line: $(cat own.out)"
    (cd foreign && packing() { "${foreign[@]}" "$@"; } && eval "${line//\/dev\/null/$null}") </dev/null >foreign.out 2>&1 ||
        fail "$line: $(cat foreign.out)"
    cmp -s own.out foreign.out || fail "$line: $(diff own.out foreign.out | head)"
    ((++count))
done < <(commands)
diff -rq own foreign >&2 || fail "the files differ"
echo "$target: $count commands give the same bytes"

# Ctrl-C, which Wine makes of SIGINT. Nothing tells that the search has begun, so an early one is tried again later.
"$own" generate uniform --items 2000 -o items 2>log
for delay in 2 8 32; do
    timeout --preserve-status --foreground -s INT -k 90 $delay \
        "${foreign[@]}" pack --bin 1100x1100 --effort 1000000000 items -o plan.json </dev/null >log 2>&1 && break
done
grep -q '"stop": *"cancelled"' plan.json || fail "Ctrl-C kept no plan: $(cat log)"
"$own" verify --bin 1100x1100 items plan.json >/dev/null
# While it only writes, Ctrl-C leaves the old file and no draft.
mkdir out && echo old >out/plan && mkfifo input
timeout --foreground -s KILL 90 "${foreign[@]}" pack --bin 9x9 --resolution 1 -o out/plan <input >log 2>&1 &
exec 3>input && echo 5,5 >&3
timeout 60 bash -c 'until test -s out/.packing-*; do sleep 0.1; done' || fail "no draft was written: $(cat log)"
kill -INT $! && wait $! || true
[[ $(ls -A out && cat out/plan) == $'plan\nold' ]] || fail "Ctrl-C left $(ls -A out)"
exec 3>&-
echo "$target: Ctrl-C works"

[[ -d $prefix ]] || exit 0
# C, through the CMake package: every released function, and a static program.
cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.16)
project(user C)
find_package(packing REQUIRED)
add_executable(abi own/abi.c)
target_link_libraries(abi packing::packing)
add_executable(static "$source/examples/pack.c")
target_link_libraries(static packing::packing_static)
END
{ cmake -B build -DCMAKE_SYSTEM_NAME=$system -DCMAKE_C_COMPILER="$cc" -DCMAKE_PREFIX_PATH="$prefix" && cmake --build build; } \
    >log 2>&1 || fail "$(cat log)"
"${runner[@]}" build/abi$exe || fail "abi.c failed"
[[ $("${runner[@]}" build/static$exe) == 'item 0: bin 0 at 0,0'* ]] || fail "the static example failed"
echo "$target: the libraries work"
