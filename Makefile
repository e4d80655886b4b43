# Every target installs what it needs. QUICK=1 builds the wasm for development: see scripts/build-wasm.

BIN := node_modules/.bin
NODE_MODULES := node_modules/.package-lock.json
# Test files for Node's runner, as in `make test-web TESTS=tests/browser/compress.test.js`.
TESTS ?= $(wildcard tests/node/*.test.js tests/browser/*.test.js)

.PHONY: serve test test-rust test-web dist site package wasm bench lint format clean
.NOTPARALLEL:

serve: site
	$(BIN)/vite preview --config www/app/vite.config.ts

test: test-rust test-web

test-rust:
	scripts/need convert imagemagick
	python3 -c 'import PIL' 2>/dev/null || /usr/bin/python3 -c 'import PIL' 2>/dev/null || scripts/need Pillow python3-pil
	cargo test --locked

test-web: site
	scripts/need "$${CHROMIUM:-chromium}" chromium
	cargo build --locked --bin indexel
	node --test --test-concurrency=2 --test-reporter=spec $(TESTS)

dist: site
	npm pack --ignore-scripts --pack-destination dist

site: package
	$(BIN)/vite build --config www/app/vite.config.ts --logLevel warn

package: wasm
	$(BIN)/vite build --config www/lib/vite.config.ts --logLevel warn
	$(BIN)/tsc --project www/lib/tsconfig.types.json --noCheck

wasm: $(NODE_MODULES)
	scripts/build-wasm full
	scripts/build-wasm mix

bench:
	bench/run

lint: wasm
	scripts/lint

format: $(NODE_MODULES)
	for manifest in $$(git ls-files '*Cargo.toml'); do cargo fmt --manifest-path $$manifest; done
	$(BIN)/biome check --write

clean:
	rm -rf target dist node_modules www/lib/wasm

$(NODE_MODULES): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
