#!/usr/bin/env bash
# Fetches pixi.js, libGDX and eslint into target/tmp/loaders, where the tests look for them. It needs npm and Maven.
set -euo pipefail
GDX=1.13.1
GDX_SHA256=d5860eaf5787a4083e14183ae47da99d3e6908029ca99691947bbd0852b49264

here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../../.."
mkdir -p "${CARGO_TARGET_DIR:-target}/tmp/loaders"
cd "${CARGO_TARGET_DIR:-target}/tmp/loaders"

cp "$here/eslint.config.mjs" .
if ! cmp -s "$here/package-lock.json" installed.json; then
    cp "$here/package.json" "$here/package-lock.json" .
    npm ci --ignore-scripts --no-audit --no-fund
    cp package-lock.json installed.json
fi

is_gdx() { test -f "$1" && test "$(sha256sum "$1" | cut -d ' ' -f 1)" = "$GDX_SHA256"; }
if ! is_gdx gdx.jar; then
    rm -f gdx.jar "gdx-$GDX.jar"
    mvn --batch-mode --quiet org.apache.maven.plugins:maven-dependency-plugin:2.8:copy \
        -Dartifact="com.badlogicgames.gdx:gdx:$GDX" -DoutputDirectory=.
    is_gdx "gdx-$GDX.jar" || { echo "gdx-$GDX.jar does not have the expected checksum" >&2 && exit 1; }
    mv "gdx-$GDX.jar" gdx.jar
fi
