# Rust for wasm from Debian's packages alone, for machines whose rustup cannot download targets.
# Sourced by setup.sh.
#
# Debian's rustc-web has the source of the standard library but no wasm build of it, so that is
# compiled once into the compiler's own sysroot.

# Installs the toolchain, and prints the exports that select it.
debian_rust() {
  local target=wasm32-unknown-unknown bin=$PWD/.tools/debian-rust
  local sysroot=/usr/lib/rustlib/$target/lib
  {
    if [ ! -x /usr/bin/wasm-ld-22 ] || [ ! -x /usr/bin/cargo-clippy ] || [ ! -d /usr/lib/rustlib/src ]; then
      apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
    fi
    # A folder with only the Rust programs, so that the rest of PATH keeps its order.
    mkdir -p "$bin"
    for program in rustc rustdoc cargo cargo-clippy clippy-driver rustfmt cargo-fmt; do
      ln -sf "/usr/bin/$program" "$bin/$program"
    done
    compgen -G "$sysroot/libstd-*.rlib" >/dev/null || build_standard_library
  } >&2
  echo "export PATH=\"$bin:\$PATH\""
  echo "export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=/usr/bin/wasm-ld-22"
}

build_standard_library() {
  say "compiling the standard library for wasm into $sysroot; this takes two minutes, once"
  local crate sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  crate=$(mktemp -d)
  mkdir "$crate/src"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' \
    >"$crate/Cargo.toml"
  (cd "$crate" && env -u CARGO_TARGET_DIR PATH="$bin:$PATH" RUSTC_BOOTSTRAP=1 \
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --quiet --release --target "$target" -Zbuild-std=std,panic_abort,test)
  $sudo mkdir -p "$sysroot"
  $sudo find "$crate/target/$target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$sysroot" \;
  rm -r "$crate"
}
