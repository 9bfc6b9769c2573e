#!/usr/bin/env bash
# Prints the licence notices of the crates that the package of the manifest $1 links in.
set -euo pipefail
cargo=("${CARGO:-cargo}" --locked --quiet)
host=$("${cargo[@]}" -vV | sed -n 's/^host: //p')
manifests=$("${cargo[@]}" metadata --manifest-path "$1" --format-version 1 --filter-platform "$host" |
    grep -o '"manifest_path":"[^"]*"' | cut -d '"' -f 4)
# A package from a folder has its path in brackets, and is libpacking itself.
crates=$("${cargo[@]}" tree --manifest-path "$1" --edges normal,no-proc-macro --prefix none --format '{p} {l}' |
    grep -v '^$\|^[^ ]* [^ ]* (/\|(\*)$' | LC_ALL=C sort -u)

cat <<'END'
libpacking is linked with the Rust standard library, which is copyright The Rust Project Contributors and licensed
under MIT OR Apache-2.0, and with the crates below. A text that several crates have is printed once.
END
declare -A first_with
while read -r name version licence; do
    manifest=$(grep -F -m 1 -e "/$name-${version#v}/Cargo.toml" -e "/$name/Cargo.toml" <<<"$manifests")
    printf '\n== %s %s: %s\n' "$name" "$version" "$licence"
    files=$(find "${manifest%/*}" -maxdepth 1 -type f | grep -iE '/(licen[cs]e|copying|copyright|notice)[^/]*$' | sort) ||
        { echo "It comes with no licence file; the standard text applies." && sed -n '/^authors/,/]/p' "$manifest" && continue; }
    while read -r file; do
        sum=$(sha256sum <"$file")
        if [[ -v first_with[$sum] ]]; then
            printf '\n-- %s: the same as %s\n' "${file##*/}" "${first_with[$sum]}"
        else
            first_with[$sum]="${file##*/} of $name"
            printf '\n-- %s\n\n' "${file##*/}"
            cat "$file"
        fi
    done <<<"$files"
done <<<"$crates"
