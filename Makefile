# `make run` serves the page, and `make test` runs the checks that every change must pass.
# Each target installs the tools that it needs. CONTRIBUTING.md describes the other targets.

SHELL := bash
export PATH := $(CURDIR)/.tools/bin:$(PATH)

# scripts/setup.sh writes this file. It selects a toolchain that can build for wasm.
RUST := source .tools/env &&
WASM := --target wasm32-unknown-unknown
SMALL_FEATURES := --no-default-features --features page-bindings
# Set-up has installed wasm-bindgen and the browser's driver, so wasm-pack need not download them.
WASM_BUILD := $(RUST) wasm-pack build --mode no-install --target web
WASM_TEST := $(RUST) wasm-pack test --mode no-install --headless
CLIPPY := $(RUST) cargo clippy
# With --workspace, the dependencies get the features that the Python extension needs too, so that it can reuse them.
CARGO_TEST := cargo test --locked --workspace
NPM := npm --prefix www run
SOURCES := build.rs Cargo.toml Cargo.lock .cargo/config.toml $(shell find src -type f -not -path 'src/bin/*')
PACKAGE_LICENSES := pkg/LICENSE-APACHE pkg/LICENSE-MIT
SETUP := $(addprefix setup-,rust build chromium chromedriver firefox python python-tests linters fuzz)
LINTERS := .tools/linters/bin
TEST_PYTHON := .tools/python-tests/bin/python
# Every Python and shell script is linted, except these scripts of the first release.
UNLINTED := $(patsubst %,benches/%.py,baselines generated harness pipeline quality reference run solver) \
	$(patsubst %,scripts/%.sh,check-packages debian-rust setup) tests/fixtures/total_variation.py
scripts = $(filter-out $(UNLINTED),$(shell find benches examples scripts tests www/e2e -name '*.$(1)'))

# These variables would override the kernel that OpenBLAS picks, which can slow the benchmarks' baselines.
unexport OPENBLAS_CORETYPE OPENBLAS_L2_SIZE

.NOTPARALLEL:
.DELETE_ON_ERROR:
.PHONY: setup run build command debug-command package site test lint lint-scripts lint-rust lint-page lint-python \
	test-rust test-wasm test-package test-python test-tarballs test-unit test-page test-long test-firefox \
	check-packages fuzz bench paper picture $(SETUP)

run: site
	$(NPM) serve

build: command site

command: setup-rust
	$(RUST) cargo build --release --locked

package: pkg/varsmooth_bg.wasm

# wasm-pack lists the licences in package.json before it copies them to pkg/. Unless they are there
# already, its first build gives a package whose tarball lacks them.
$(PACKAGE_LICENSES): pkg/%: %
	mkdir -p pkg
	cp $< $@

pkg/varsmooth_bg.wasm: $(SOURCES) README.md LICENSE-APACHE LICENSE-MIT | $(PACKAGE_LICENSES) setup-build
	$(WASM_BUILD) -- --locked

# The page loads this build for its first frame and for small samples. It reads only UTF-8 text, and
# is optimised for size instead of speed. Only this crate gets those settings, so that most of the
# package's compiled dependencies are reused. Link-time optimisation would make it no smaller.
www/small/varsmooth_bg.wasm: $(SOURCES) | setup-build
	$(WASM_BUILD) --out-dir www/small -- --locked $(SMALL_FEATURES) \
		--config 'profile.release.package.varsmooth.opt-level="z"' \
		--config 'profile.release.package.varsmooth.codegen-units=1'

site: pkg/varsmooth_bg.wasm www/small/varsmooth_bg.wasm
	$(NPM) build

# Makes two lists of targets at once, so that one has work for a core that the other leaves idle.
side_by_side = printf '%s\n' '$(1)' '$(2)' | xargs -L 1 -P 2 $(MAKE)

# Cargo locks its build folder, so the long debug builds go in the first lists and the release builds in the second.
# The first line installs every tool that both lists of the second line need, so that they never install one twice.
test: setup-rust
	$(call side_by_side,lint-scripts test-rust,setup-chromedriver package setup-python-tests)
	$(call side_by_side,test-wasm lint-rust,site lint-page test-unit test-tarballs test-package lint-python test-python)
	$(MAKE) test-page

lint: lint-scripts lint-rust lint-page lint-python

lint-rust: setup-rust
	$(RUST) cargo fmt --check --all
	$(RUST) cargo fmt --check --manifest-path fuzz/Cargo.toml
	$(CLIPPY) --workspace --all-targets -- -D warnings
	$(CLIPPY) --lib --tests $(WASM) -- -D warnings

lint-page: package
	$(NPM) lint

lint-scripts: setup-linters
	$(LINTERS)/ruff check --config benches/ruff.toml $(call scripts,py)
	$(LINTERS)/ruff format --check --config benches/ruff.toml $(call scripts,py)
	$(LINTERS)/mypy --config-file benches/mypy.ini $(call scripts,py)
	$(if $(call scripts,sh),$(LINTERS)/shellcheck $(call scripts,sh))

lint-python: setup-linters setup-python-tests
	$(LINTERS)/ruff check python
	$(LINTERS)/ruff format --check python
	$(LINTERS)/mypy --config-file python/pyproject.toml --python-executable $(TEST_PYTHON) python/varsmooth

# The tests of the package and of the page compare their results with the command's.
# Building the command through `cargo test` reuses what test-rust has compiled.
debug-command: setup-rust
	$(RUST) $(CARGO_TEST) --no-run --test native

test-rust: setup-rust
	$(RUST) $(CARGO_TEST) --tests
	$(RUST) $(CARGO_TEST) --doc

test-wasm: setup-chromedriver
	$(WASM_TEST) --chrome

test-package: package debug-command
	node --test tests/package/*.test.mjs

# The extension is built together with the Rust tests, so that it reuses all that they have compiled, and
# the command is built too. The package is then put together in target/python, without maturin.
test-python: setup-rust setup-python-tests
	$(RUST) PYO3_BUILD_EXTENSION_MODULE=1 cargo build --locked --workspace --lib --test native
	rm -rf target/python && mkdir target/python && cp -R python/varsmooth target/python
	cp target/debug/lib_native.$(if $(filter Darwin,$(shell uname)),dylib,so) target/python/varsmooth/_native.abi3.so
	PYTHONPATH=$(CURDIR)/target/python $(TEST_PYTHON) -m pytest --quiet python

test-tarballs: package
	$(RUST) scripts/check-packages.sh quick

test-unit: package
	$(NPM) test:unit

test-page: debug-command site setup-chromium
	$(NPM) test -- --grep-invert @long

# These checks take too long to run on every change: the smaller sets of features, the largest inputs,
# more random cases, endurance and deployment. The `as_saved` test is ignored only when its files are absent.
test-long: debug-command site setup-chromium
	$(CLIPPY) --lib --no-default-features -- -D warnings
	$(CLIPPY) --lib $(WASM) $(SMALL_FEATURES) -- -D warnings
	$(RUST) $(CARGO_TEST) --tests -- --ignored --skip as_saved
	$(RUST) PROPTEST_CASES=2000 $(CARGO_TEST) --test native table::properties
	$(NPM) test -- --grep @long

test-firefox: debug-command site setup-firefox
	$(WASM_TEST) --firefox
	$(NPM) test:firefox

check-packages: package setup-chromium setup-python-tests
	$(RUST) scripts/check-packages.sh
	$(RUST) scripts/check-python.sh

SEEDS := fuzz/seeds $(addprefix tests/formats/,claims samples types) tests/fixtures/workbooks
# How long the fuzzer runs on tables, in seconds. Saved models then get a fifth of that.
DURATION := 600

# Safe Rust needs no sanitizer, and without one the fuzzer runs on a stable toolchain.
fuzz: setup-fuzz
	mkdir -p fuzz/corpus/table fuzz/corpus/model
	$(RUST) cargo fuzz run --sanitizer none table fuzz/corpus/table $(SEEDS) -- \
		-dict=fuzz/table.dict -max_len=16384 -max_total_time=$(DURATION) -timeout=10
	$(RUST) cargo fuzz run --sanitizer none model fuzz/corpus/model tests/fixtures/models -- \
		-max_len=16384 -max_total_time=$$(($(DURATION) / 5 + 1)) -timeout=10

# `make bench ONLY="grid page"` runs only the named benchmarks.
bench: build setup-chromium setup-python
	$(RUST) .tools/python/bin/python benches/run.py $(ONLY)

# `make paper DATASET=iris` runs one data set.
paper: setup-rust
	$(RUST) cargo run --release --example paper -- $(DATASET)

# Records the README's picture of the page.
picture: site setup-chromium
	$(NPM) picture

# Prepares for `wasm-pack build` and `wasm-pack test`, and prints what the shell still needs to run them.
setup: setup-chromedriver $(PACKAGE_LICENSES)
	@scripts/setup.sh shell

setup-chromium: setup-build
setup-chromedriver: setup-chromium

$(SETUP): setup-%:
	@scripts/setup.sh $*
