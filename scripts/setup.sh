#!/usr/bin/env bash
# Installs what the named parts need, and skips what is already there.
#
#   scripts/setup.sh [rust] [build] [chromium] [chromedriver] [firefox] [python] [python-tests] [linters] [fuzz] [shell]
#
# A tool of the user's is used if its version will do, and is never replaced: ours go to .tools/bin.
# Settings that later commands need go to .tools/env, which the Makefile reads.
set -euo pipefail
cd "$(dirname "$0")/.."
mkdir -p .tools/bin
touch .tools/env
source .tools/env
PATH=$PWD/.tools/bin:$PATH

# The last wasm-pack whose locked dependencies build with the rust-version in Cargo.toml.
WASM_PACK=0.14.0

say() { echo "setup: $*" >&2; }
fail() { say "$@" && exit 1; }
have() { command -v "$1" >/dev/null; }

# The version that a program reports, or nothing if it does not run.
version_of() { { "$1" --version 2>/dev/null || true; } | sed -n '1s/^[^0-9]*\([0-9][0-9.]*\).*/\1/p'; }
at_least() { [ -n "$1" ] && printf '%s\n' "$2" "$1" | sort -c -t . -k 1,1n -k 2,2n -k 3,3n 2>/dev/null; }

apt_install() {
  have apt-get || fail "please install these with your package manager, and run this again: $*"
  say "installing the system packages $*"
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Tools are built without optimisation and debugging information: that saves minutes now, and costs a
# second or two per use.
cargo_install() {
  local -x CARGO_PROFILE_DEV_DEBUG=false
  say "installing $1 into .tools with cargo; this takes a few minutes, once"
  # The newest dependencies may need a newer Rust, but a mirror may lack a locked one.
  cargo install --debug --quiet --root .tools --locked "$@" || {
    say "trying $1 again, with the newest versions of its dependencies"
    cargo install --debug --quiet --root .tools "$@"
  }
  hash -r
}

# Installs the named program, of a version if one is given. conda-forge has it built, which saves minutes.
install_program() {
  local name=$1 version=${2:-}
  if have micromamba; then
    say "installing $name into .tools with micromamba"
    micromamba create --quiet --yes --prefix "$PWD/.tools/conda-$name" --override-channels --channel conda-forge \
      "$name${version:+=$version}" >/dev/null && ln -sf "../conda-$name/bin/$name" .tools/bin && return
  fi
  cargo_install "$name" ${version:+--version "$version"}
}

# The range is Vite's.
check_node() {
  local found
  found=$(version_of node)
  if ! at_least "$found" 22.12 && ! { [ "${found%%.*}" = 20 ] && at_least "$found" 20.19; }; then
    fail "Node is ${found:-missing}, but must be 20.19 or a later 20, or 22.12 or later; get it from nodejs.org"
  fi
  have npm || fail "npm is missing, but the page needs it; it comes with Node from nodejs.org"
}

check_rustc() {
  local found needed way_out="get it from rustup.rs"
  found=$(version_of rustc)
  needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  have rustup && way_out="run: rustup update stable && rustup override set stable"
  at_least "$found" "$needed" || fail "rustc is ${found:-missing}, but must be $needed or later; $way_out"
}

has_wasm_target() {
  have rustc && compgen -G "$(rustc --print target-libdir --target wasm32-unknown-unknown)/libstd-*.rlib" >/dev/null
}

set_up_rust() {
  # Debian's Rust stands in for one that is too old only where rustup does not manage that.
  if have rustup || ! have apt-get; then check_rustc; fi
  if ! has_wasm_target && have rustup; then
    say "adding the wasm target with rustup"
    # Node sets the time limit, since macOS has no `timeout`.
    node -e 'child_process.spawnSync("rustup", process.argv.slice(1), { stdio: "inherit", timeout: 120e3 })' \
      target add wasm32-unknown-unknown
  fi
  if ! has_wasm_target; then
    have apt-get || fail "Rust has no wasm target; get rustup from rustup.rs, and run: rustup target add wasm32-unknown-unknown"
    say "rustup has no wasm target to give, so using Debian's Rust"
    source scripts/debian-rust.sh
    debian_rust >.tools/env.new
    mv .tools/env.new .tools/env
    source .tools/env
  fi
  check_rustc
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "adding clippy and rustfmt with rustup"
    rustup component add clippy rustfmt
  fi
}

page_packages() {
  # Some packages hold native code, which npm picks for the Node that runs it.
  local stamp=www/node_modules/.installed-for node
  node=$(node -p '[process.version, process.platform, process.arch].join(" ")')
  if [ ! "$stamp" -nt www/package-lock.json ] || [ "$(cat "$stamp")" != "$node" ]; then
    say "installing the page's npm packages for Node $node"
    npm --prefix www ci
    echo "$node" >"$stamp"
  fi
}

set_up_build() {
  check_node
  set_up_rust
  at_least "$(version_of wasm-pack)" "$WASM_PACK" || install_program wasm-pack "$WASM_PACK"
  # The command must be of the same version as the library. Its default feature is TLS, which a local driver does not need.
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [ "$(version_of wasm-bindgen)" = "$bindgen" ] ||
    cargo_install wasm-bindgen-cli --version "$bindgen" --no-default-features --bin wasm-bindgen --bin wasm-bindgen-test-runner
  page_packages
}

# The browser that the tests will start.
browser() {
  node --input-type=module -e 'import { chromiumPath } from "./www/e2e/browser.mjs"; console.log(chromiumPath ?? "")'
}

set_up_chromium() {
  local found
  found=$(browser)
  if [ -z "$found" ]; then
    have apt-get || fail "found neither Chrome nor Chromium; install one, or set CHROMIUM to its path"
    apt_install chromium
    apt_install chromium-headless-shell || say "the page's tests will use the whole browser, which is slower"
  elif [ ! -x "$found" ]; then
    fail "the browser is $found, but must be the path of a program; set CHROMIUM to that of Chrome or Chromium"
  fi
}

set_up_chromedriver() {
  # Debian's driver brings Debian's Chromium, which the tests then prefer to Chrome.
  if ! have chromedriver && have apt-get && [ -z "${CHROMIUM:-}" ]; then apt_install chromium-driver; fi
  local found needed
  found=$(version_of chromedriver)
  needed=$(version_of "$(browser)")
  if [ "${found%%.*}" != "${needed%%.*}" ]; then
    fail "chromedriver is ${found:-missing}, but must be of version ${needed%%.*}, as $(browser) is;" \
      "run \"npx @puppeteer/browsers install chromedriver@${needed%%.*}\", and link the program into .tools/bin"
  fi
  node scripts/webdriver.mjs >webdriver.json
}

set_up_firefox() {
  have firefox-esr || have firefox || apt_install firefox-esr
  have geckodriver || install_program geckodriver
}

# A virtual environment in .tools, with a name, a file of requirements, and those in words.
python_packages() {
  if [ ! ".tools/$1/installed" -nt "$2" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    say "installing $3 into .tools/$1"
    python3 -m venv ".tools/$1"
    ".tools/$1/bin/pip" install --quiet --no-compile -r "$2"
    touch ".tools/$1/installed"
  fi
}

set_up_python() {
  python_packages python benches/requirements.txt "NumPy, SciPy and scikit-learn, the baselines,"
}

set_up_python_tests() {
  local found
  have python3 || apt_install python3
  found=$(version_of python3)
  at_least "$found" 3.11 || fail "python3 is ${found:-missing}, but the Python package needs 3.11 or later; get it from python.org"
  python_packages python-tests python/requirements.txt "what the Python package's tests need"
}

set_up_linters() {
  python_packages linters benches/linters.txt "ruff, mypy and shellcheck"
}

set_up_fuzz() {
  have cargo-fuzz || cargo_install cargo-fuzz
}

# Makes .tools/env enough for a shell to run wasm-pack itself, and says if this shell needs it.
set_up_shell() {
  local bin
  bin=$(cd .tools/bin && pwd -P)
  grep -qF "$bin:" .tools/env || echo "export PATH=\"$bin:\$PATH\"" >>.tools/env
  if [ -n "$(ls "$bin")" ] || [ -d .tools/debian-rust ]; then
    say "some tools are in .tools; before you run wasm-pack in a new shell, run: source .tools/env"
  else
    say "your own tools will do, so your shell needs nothing more"
  fi
}

for part in "$@"; do
  case $part in
    rust | build | chromium | chromedriver | firefox | python | python-tests | linters | fuzz | shell) "set_up_${part/-/_}" ;;
    *) say "there is no part called $part" && exit 2 ;;
  esac
done
