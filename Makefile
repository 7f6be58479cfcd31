# `make run` serves the page, and `make test` runs every check. Each installs what it needs.

SHELL := bash
export PATH := $(CURDIR)/.tools/bin:$(CURDIR)/www/node_modules/.bin:$(PATH)

# scripts/setup.sh writes this file, to select a toolchain that can build for wasm.
RUST := source .tools/env &&
WASM_FEATURES := --no-default-features --features wasm
NPM := npm --prefix www run
PYTHON := .tools/python/bin/python

.NOTPARALLEL:
.PHONY: run build command package site test lint test-rust test-wasm test-page test-firefox \
	check-packages bench paper setup-build setup-chromium setup-firefox setup-python

run: site
	$(NPM) serve

build: command site

command: setup-build
	$(RUST) cargo build --release --locked

package: setup-build
	$(RUST) wasm-pack build --mode no-install --target web --release -- --locked $(WASM_FEATURES)

site: package
	$(NPM) build

test: lint test-rust test-wasm test-page

# Every cargo command uses the release profile, so that dependencies are compiled once per target.
lint: package
	$(RUST) cargo fmt --check
	$(RUST) cargo clippy --release --all-targets -- -D warnings
	$(RUST) cargo clippy --release --lib --no-default-features -- -D warnings
	$(RUST) cargo clippy --release --lib --tests --target wasm32-unknown-unknown $(WASM_FEATURES) -- -D warnings
	$(NPM) lint

test-rust: setup-build
	$(RUST) cargo test --release

test-wasm: command package setup-chromium
	$(RUST) wasm-pack test --mode no-install --headless --chrome --release -- --test browser $(WASM_FEATURES)
	node --test tests/package/

test-page: build setup-chromium
	$(NPM) test

test-firefox: build setup-firefox
	$(RUST) wasm-pack test --mode no-install --headless --firefox --release -- --test browser $(WASM_FEATURES)
	$(NPM) test:firefox

check-packages: package setup-chromium
	$(RUST) scripts/check-packages.sh

# `make bench ONLY="quality page"` runs some of the parts.
bench: build setup-chromium setup-python
	$(PYTHON) benches/run.py $(ONLY)

# `make paper DATASET=iris` runs one data set.
paper: setup-build
	$(RUST) cargo run --release --example paper -- $(DATASET)

setup-build setup-chromium setup-firefox setup-python: setup-%:
	@scripts/setup.sh $*
