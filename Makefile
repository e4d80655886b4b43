# Every target installs what it needs. QUICK=1 builds the wasm for development: see scripts/build-wasm.

BIN := node_modules/.bin
NODE_MODULES := node_modules/.package-lock.json
# Test files for Node's runner, as in `make test-web TESTS=tests/browser/compress.test.js`.
TESTS ?= $(wildcard tests/node/*.test.js tests/browser/*.test.js)

.PHONY: serve example test test-rust test-web test-arm check-packages dist site package wasm bench lint format clean \
  chromium image-tools
.NOTPARALLEL:

serve: site
	$(BIN)/vite preview --config www/app/vite.config.ts

example: package
	node www/example/build.js
	$(BIN)/vite preview --outDir dist/example --host 127.0.0.1 --port $${PORT:-8080}

test: test-rust test-web

test-rust: image-tools
	cargo test --locked

test-web: site chromium image-tools
	scripts/browser firefox
	cargo build --locked --bin indexel
	node --test --test-concurrency=2 --test-reporter=spec $(TESTS)

test-arm:
	scripts/test-arm

# Installs both packages outside the checkout. The installs from git build HEAD from scratch, so this is slow.
check-packages: dist chromium image-tools
	node --test --test-concurrency=1 --test-reporter=spec tests/packages/*.test.js

dist: site
	npm pack --ignore-scripts --pack-destination dist

site: package
	$(BIN)/vite build --config www/app/vite.config.ts --logLevel warn

package: wasm
	$(BIN)/vite build --config www/package/vite.config.ts --logLevel warn
	$(BIN)/tsc --project www/package --noCheck

# The first build installs the tools. The others each keep only one core busy.
wasm: $(NODE_MODULES)
	scripts/build-wasm full
	scripts/build-wasm mix & scripts/build-wasm screen; status=$$?; wait $$! && exit $$status

bench:
	bench/run

lint: wasm
	scripts/lint

format: $(NODE_MODULES)
	for manifest in $$(git ls-files '*Cargo.toml'); do cargo fmt --manifest-path $$manifest; done
	$(BIN)/biome check --write

clean:
	rm -rf target dist node_modules www/lib/wasm

chromium:
	scripts/browser chromium

# The independent readers that the tests compare ours with.
image-tools: $(NODE_MODULES)
	scripts/python-env tests tests/requirements.txt

$(NODE_MODULES): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
