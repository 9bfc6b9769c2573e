#!/usr/bin/env bash
# Prints the licence notices of the crates that the package of the manifest $1 links in, for the target $2 or this system.
# It keeps to what the bash and the tools of macOS have.
set -euo pipefail
cargo=("${CARGO:-cargo}" --locked --quiet)
target=${2:-$("${cargo[@]}" -vV | sed -n 's/^host: //p')}
manifests=$("${cargo[@]}" metadata --manifest-path "$1" --format-version 1 --filter-platform "$target" |
    grep -o '"manifest_path":"[^"]*"' | cut -d '"' -f 4 | sed 's|\\\\|/|g')
# A package from a folder has its path in brackets, and is libpacking itself.
crates=$("${cargo[@]}" tree --manifest-path "$1" --target "$target" --edges normal,no-proc-macro --prefix none --format '{p} {l}' |
    grep -Ev '^$|^[^ ]* [^ ]* \((/|.:)|\(\*\)$' | LC_ALL=C sort -u)

cat <<'END'
libpacking is linked with the Rust standard library, which is copyright The Rust Project Contributors and licensed
under MIT OR Apache-2.0, and with the crates below. A text that several crates have is printed once.
END
while read -r name version licence; do
    manifest=$(grep -F -m 1 -e "/$name-${version#v}/Cargo.toml" -e "/$name/Cargo.toml" <<<"$manifests")
    printf '\n== %s %s: %s\n' "$name" "$version" "$licence"
    files=$(find "${manifest%/*}" -maxdepth 1 -type f | grep -iE '/(licen[cs]e|copying|copyright|notice)[^/]*$' | sort) ||
        { echo "It comes with no licence file; the standard text applies." && sed -n '/^authors/,/]/p' "$manifest" && continue; }
    while read -r file; do
        first=first_with_$(cksum <"$file" | tr -cs 0-9 _)
        if [[ -n ${!first-} ]]; then
            printf '\n-- %s: the same as %s\n' "${file##*/}" "${!first}"
        else
            printf -v "$first" %s "${file##*/} of $name"
            printf '\n-- %s\n\n' "${file##*/}"
            cat "$file"
        fi
    done <<<"$files"
done <<<"$crates"
