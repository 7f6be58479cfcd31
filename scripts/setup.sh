#!/usr/bin/env bash
# Installs what the named parts need, and skips what is already there.
#
#   scripts/setup.sh [build] [chromium] [firefox] [python] [fuzz]
#
# Settings that later commands need go to .tools/env, which the Makefile reads.
set -euo pipefail
cd "$(dirname "$0")/.."
mkdir -p .tools
touch .tools/env
source .tools/env
PATH=$PWD/.tools/bin:$PATH

say() { echo "setup: $*" >&2; }
have() { command -v "$1" >/dev/null; }

apt_install() {
  if ! have apt-get; then
    say "please install these with your package manager, and run this again: $*"
    exit 1
  fi
  say "installing the system packages $*"
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Tools are built without optimisation: that saves minutes now, and costs a second or two per use.
cargo_install() {
  say "installing $1 with cargo; this takes a few minutes, once"
  cargo install --debug --quiet "$@"
}

has_wasm_target() {
  compgen -G "$(rustc --print target-libdir --target wasm32-unknown-unknown)/libstd-*.rlib" >/dev/null
}

rust_for_wasm() {
  if ! has_wasm_target && have rustup; then
    say "adding the wasm target with rustup"
    timeout 120 rustup target add wasm32-unknown-unknown || true
  fi
  if ! has_wasm_target; then
    say "rustup has no wasm target to give, so using Debian's Rust"
    source scripts/debian-rust.sh
    debian_rust >.tools/env.new
    mv .tools/env.new .tools/env
    source .tools/env
  fi
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "adding clippy and rustfmt with rustup"
    rustup component add clippy rustfmt
  fi
}

set_up_build() {
  rust_for_wasm
  have wasm-pack || cargo_install wasm-pack --locked
  # The command must be of the same version as the library.
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $bindgen" ]; then
    # Another project may rely on the version that is there, so ours then goes into .tools.
    cargo_install wasm-bindgen-cli --version "$bindgen" $(have wasm-bindgen && echo --root .tools)
  fi
  if [ ! www/node_modules/.package-lock.json -nt www/package-lock.json ]; then
    say "installing the page's npm packages"
    npm --prefix www ci
  fi
}

set_up_chromium() {
  if ! { [ -n "${CHROMIUM:-}" ] || have chromium; } || ! have chromedriver; then
    apt_install chromium chromium-driver
  fi
  node scripts/webdriver.mjs >webdriver.json
}

set_up_firefox() {
  have firefox-esr || have firefox || apt_install firefox-esr
  have geckodriver || cargo_install geckodriver
}

set_up_python() {
  if [ ! .tools/python/installed -nt benches/requirements.txt ]; then
    say "installing NumPy, SciPy and scikit-learn, the baselines, into .tools/python"
    python3 -m venv .tools/python
    .tools/python/bin/pip install --quiet -r benches/requirements.txt
    touch .tools/python/installed
  fi
}

set_up_fuzz() {
  have cargo-fuzz || cargo_install cargo-fuzz
}

for part in "$@"; do
  case $part in
    build | chromium | firefox | python | fuzz) "set_up_$part" ;;
    *) say "there is no part called $part" && exit 2 ;;
  esac
done
