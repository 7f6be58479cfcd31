#!/usr/bin/env bash
# Builds a target of an earlier release in .tools/releases/COMMIT, as a baseline for the benchmarks.
#
#   scripts/release.sh COMMIT TARGET
set -euo pipefail
cd "$(dirname "$0")/.."
commit=$1 target=$2
checkout=.tools/releases/$commit

[ ! -e "$checkout/.tools/built-$target" ] || exit 0
if [ ! -e "$checkout/Makefile" ]; then
  if ! git cat-file -e "$commit" 2>/dev/null; then
    echo "This checkout lacks the commit $commit; fetch the whole history." >&2
    exit 1
  fi
  mkdir -p "$checkout/.tools"
  git archive "$commit" | tar -x -C "$checkout"
  cp .tools/env "$checkout/.tools"
fi
echo "Building the $target of $commit; this takes a few minutes, once." >&2
PATH=$PWD/.tools/bin:$PATH make -C "$checkout" "$target" >&2
touch "$checkout/.tools/built-$target"
