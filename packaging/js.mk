# make npm, web, lint-js and test-js. They need Node 20.19, and `rustup target add wasm32-unknown-unknown`.

JS := bindings/js
JS_TARGET := $(abspath $(CARGO_TARGET_DIR))/js
NPM_DIR := $(abspath $(CARGO_TARGET_DIR))/npm
WEB_DIR := $(abspath $(CARGO_TARGET_DIR))/web
# Cargo takes the target and its flags from that folder.
JS_CARGO := cd $(JS) && CARGO_TARGET_DIR='$(JS_TARGET)' $(CARGO)
JS_PACKAGE := $(JS_TARGET)/package
WASM := $(JS_TARGET)/wasm32-unknown-unknown

.PHONY: wasm npm web lint-js test-js

$(JS)/node_modules/.package-lock.json: $(JS)/package-lock.json
	cd $(JS) && npm ci --ignore-scripts --loglevel=error

$(JS_TARGET)/%.notices: $(JS)/Cargo.lock packaging/notices.sh
	mkdir -p '$(@D)'
	CARGO='$(CARGO)' bash packaging/notices.sh $(JS)/wasm/$*/Cargo.toml >'$@'

# The page's reader of spreadsheets is built apart, so that the package does not get it. PROFILE=dev builds all at once,
# without optimisation.
wasm: $(JS)/node_modules/.package-lock.json
ifeq ($(PROFILE),dev)
	$(JS_CARGO) build --locked
	cd $(JS) && node build.js embed $(foreach name,library atlas tables,'$(WASM)/debug/$(name).wasm')
else
	$(JS_CARGO) build --locked --release -p packing-js-atlas -p packing-js-library
	$(JS_CARGO) build --locked --profile small -p packing-js-tables
	cd $(JS) && node build.js embed $(foreach name,release/library release/atlas small/tables,'$(WASM)/$(name).wasm')
endif

npm: wasm $(JS_TARGET)/library.notices
	rm -rf '$(JS_PACKAGE)' '$(NPM_DIR)' && mkdir -p '$(NPM_DIR)'
	cd $(JS) && npx tsc -p tsconfig.package.json --outDir '$(JS_PACKAGE)/dist' && node build.js package '$(JS_PACKAGE)'
	cp LICENSE-APACHE LICENSE-MIT '$(JS_PACKAGE)'
	cp '$(JS_TARGET)/library.notices' '$(JS_PACKAGE)/NOTICES'
	sed -E -e '/^!\[/d' -e 's/\[([^]]*)\]\([a-z./-]+\.md[^)]*\)/\1/g' docs/javascript.md >'$(JS_PACKAGE)/README.md'
	cp src/job/schema.json '$(JS_PACKAGE)/dist/job.schema.json'
	cd '$(JS_PACKAGE)' && npm pack --loglevel=error --pack-destination '$(NPM_DIR)'

web: wasm $(JS_TARGET)/tables.notices
	cd $(JS) && node build.js page '$(WEB_DIR)/index.html' '$(JS_TARGET)/tables.notices'

lint-js: wasm
	$(JS_CARGO) fmt --check
	$(JS_CARGO) clippy --locked -- -D warnings
	cd $(JS) && npx tsc && npx eslint --max-warnings 0 && npx prettier --log-level warn --check '**/*.{ts,js}'

# Plans are compared with those of COMMAND.
test-js: npm web $(COMMAND)
	cd $(JS) && PACKING_COMMAND='$(abspath $(COMMAND))' PACKING_NPM='$(NPM_DIR)' PACKING_WEB='$(WEB_DIR)/index.html' \
	    node --test tests/*.test.js
