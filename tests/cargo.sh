#!/usr/bin/env bash
# The crate as others get it through cargo and pip. `make test-cargo` runs this with CARGO_TARGET_DIR set, so that
# the builds share their compiled dependencies.
set -euo pipefail
source=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

echo "cargo package"
# Cargo takes the packaged atlas for a published crate, and would reuse what it kept of the same version.
rm -rf "${CARGO_HOME:-$HOME/.cargo}"/registry/src/-*/packing-atlas-*
cargo clean --quiet -p packing-atlas
cargo package --quiet --locked --allow-dirty --workspace

echo "cargo install --git, from a repository with the files of this checkout"
mkdir "$work/repository"
git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -T - -cf - | tar -xf - -C "$work/repository"
cd "$work/repository"
git init --quiet
git add --all
git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet --message test
cd "$work"
cargo install --quiet --locked --debug --git "file://$work/repository" --root "$work/root" packing
printf 'width,height\n600,400\n' | root/bin/packing pack --spec strange_harmonic --bin 1000x1000 --format json >packing.json
grep -q '"bins": *1' packing.json

echo "pip install, from the same repository"
python3 -m venv python
MATURIN_PEP517_ARGS=--profile=dev python/bin/pip install --quiet --disable-pip-version-check \
    "git+file://$work/repository#subdirectory=bindings/python"
python/bin/python "$source/examples/pack.py" >output
grep -q '^1 (' output

echo "a dependent crate without the command"
mkdir -p user/src
cp "$source/examples/pack.rs" user/src/main.rs
cp "$source/Cargo.lock" user
cat >user/Cargo.toml <<END
[package]
name = "user"
edition = "2024"

[dependencies]
packing = { path = "$source", default-features = false }

[profile.dev]
debug = false
END
cd user
cargo run --quiet >output
grep -q '^pallet 0 at' output
cargo tree --prefix none --edges normal,build --format '{p}' | cut -d ' ' -f 1 | sort -u >used
grep -o '"dep:[^"]*' "$source/Cargo.toml" | cut -d : -f 2 | sort -u >unwanted
test -s unwanted
if comm -12 used unwanted | grep .; then
    echo "the library alone pulls in these dependencies of the command" >&2
    exit 1
fi

echo "a crate that takes only the atlas, from git"
mkdir -p "$work/engine/src"
cd "$work/engine"
cp "$source/atlas/examples/bare.rs" src/lib.rs
cat >Cargo.toml <<END
[package]
name = "engine"
edition = "2024"

[dependencies]
packing-atlas = { git = "file://$work/repository" }
END
cargo check --quiet
test "$(cargo tree --prefix none --edges normal,build | sort -u | wc -l)" -le 5
