# `make run` serves the page, and `make test` runs the checks that every change must pass. Each installs what it needs.

SHELL := bash
export PATH := $(CURDIR)/.tools/bin:$(PATH)

# scripts/setup.sh writes this file, to select a toolchain that can build for wasm.
RUST := source .tools/env &&
PLAIN := --no-default-features --features wasm
LIGHT := $(PLAIN),table
FULL := $(PLAIN),parquet
WASM_PACK := $(RUST) wasm-pack build --mode no-install --target web --release
CLIPPY := $(RUST) cargo clippy
NPM := npm --prefix www run
SOURCES := build.rs Cargo.toml Cargo.lock .cargo/config.toml $(shell find src -type f -not -path 'src/bin/*')
LICENSES := LICENSE-APACHE LICENSE-MIT
SETUP := $(addprefix setup-,rust build chromium chromedriver firefox python linters fuzz)
LINTERS := .tools/linters/bin
# The scripts of the first release are not linted. Every other one is.
UNLINTED := $(patsubst %,benches/%.py,baselines generated harness pipeline quality reference run solver) \
	$(patsubst %,scripts/%.sh,check-packages debian-rust setup) tests/fixtures/total_variation.py
scripts = $(filter-out $(UNLINTED),$(shell find benches examples scripts tests www/e2e -name '*.$(1)'))

# They would override the kernel that OpenBLAS picks, and can slow the baselines.
unexport OPENBLAS_CORETYPE OPENBLAS_L2_SIZE

.NOTPARALLEL:
.DELETE_ON_ERROR:
.PHONY: run build command debug-command package site test lint lint-scripts lint-rust lint-page test-rust \
	test-wasm test-tarballs test-page test-long test-firefox check-packages fuzz bench paper picture $(SETUP)

run: site
	$(NPM) serve

build: command site

command: setup-rust
	$(RUST) cargo build --release --locked

package: pkg/varsmooth_bg.wasm

# wasm-pack lists the licences that it finds in pkg/, and copies them there only afterwards.
pkg/varsmooth_bg.wasm: $(SOURCES) README.md $(LICENSES) | setup-build
	mkdir -p pkg
	cp $(LICENSES) pkg
	$(WASM_PACK) -- --locked $(FULL)

# For the page's first frame: small samples need neither the other formats nor the last bit of speed.
www/plain/varsmooth_bg.wasm: $(SOURCES) | setup-build
	$(WASM_PACK) --out-dir www/plain -- --locked $(PLAIN) --config 'profile.release.package.varsmooth.opt-level="s"'

# For all other tables. Only Parquet needs the package itself.
www/light/varsmooth_bg.wasm: $(SOURCES) | setup-build
	$(WASM_PACK) --out-dir www/light -- --locked $(LIGHT)

site: $(addsuffix /varsmooth_bg.wasm,pkg www/light www/plain)
	$(NPM) build

# Two lanes, which build into different folders, keep each other's pauses filled.
test: setup-rust
	printf '%s\n' 'lint-scripts lint-rust test-rust' 'lint-page test-wasm test-tarballs site' | xargs -L 1 -P 2 $(MAKE)
	$(MAKE) test-page

lint: lint-scripts lint-rust lint-page

lint-rust: setup-rust
	$(RUST) cargo fmt --check
	$(RUST) cargo fmt --check --manifest-path fuzz/Cargo.toml
	$(CLIPPY) --all-targets -- -D warnings
	$(CLIPPY) --lib --tests --target wasm32-unknown-unknown $(FULL) -- -D warnings

lint-page: package
	$(NPM) lint

lint-scripts: setup-linters
	$(LINTERS)/ruff check --config benches/ruff.toml $(call scripts,py)
	$(LINTERS)/ruff format --check --config benches/ruff.toml $(call scripts,py)
	$(LINTERS)/mypy --config-file benches/mypy.ini $(call scripts,py)
	$(if $(call scripts,sh),$(LINTERS)/shellcheck $(call scripts,sh))

# The package's and the page's tests compare with the command that `cargo test` builds.
debug-command: setup-rust
	$(RUST) cargo test --locked --no-run --test command

test-rust: setup-rust
	$(RUST) cargo test --locked --tests
	$(RUST) cargo test --locked --doc

# This links the library that the package was just made from. wasm-pack would build it twice more.
test-wasm: package setup-chromedriver debug-command
	$(RUST) CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner CHROMEDRIVER=chromedriver \
		cargo test --locked --release --target wasm32-unknown-unknown --test browser $(FULL)
	node --test tests/package/*.test.mjs

test-tarballs: package
	$(RUST) scripts/check-packages.sh quick

test-page: debug-command site setup-chromium
	$(NPM) test -- --grep-invert @long

# What takes too long for every change: the smaller sets of features, the largest inputs, more cases, endurance and deployment.
test-long: debug-command site setup-chromium
	$(CLIPPY) --lib --no-default-features -- -D warnings
	$(CLIPPY) --lib --target wasm32-unknown-unknown $(PLAIN) -- -D warnings
	$(RUST) cargo test --locked --tests -- --ignored
	$(RUST) PROPTEST_CASES=2000 cargo test --locked --test table properties
	$(NPM) test -- --grep @long

test-firefox: debug-command site setup-firefox
	$(RUST) wasm-pack test --mode no-install --headless --firefox -- --test browser $(FULL)
	$(NPM) test:firefox

check-packages: package setup-chromium
	$(RUST) scripts/check-packages.sh

SEEDS := fuzz/seeds $(addprefix tests/formats/,claims samples types) tests/fixtures/workbooks
# In seconds.
DURATION := 600

# Safe Rust needs no sanitizer, and without one the fuzzer runs on a stable toolchain.
fuzz: setup-fuzz
	mkdir -p fuzz/corpus/table
	$(RUST) cargo fuzz run --sanitizer none table fuzz/corpus/table $(SEEDS) -- \
		-dict=fuzz/table.dict -max_len=16384 -max_total_time=$(DURATION) -timeout=10

# `make bench ONLY="grid page"` runs some of the parts.
bench: build setup-chromium setup-python
	$(RUST) .tools/python/bin/python benches/run.py $(ONLY)

# `make paper DATASET=iris` runs one data set.
paper: setup-rust
	$(RUST) cargo run --release --example paper -- $(DATASET)

# The README's picture of the page.
picture: site setup-chromium
	$(NPM) picture

setup-chromium: setup-build
setup-chromedriver: setup-chromium

$(SETUP): setup-%:
	@scripts/setup.sh $*
