# eslint on the scripts that load sprite sheets, as a part of make lint-js.

LOADERS := $(abspath $(CARGO_TARGET_DIR))/tmp/loaders

.PHONY: lint-js lint-loaders

lint-js: lint-loaders

lint-loaders:
	CARGO_TARGET_DIR='$(CARGO_TARGET_DIR)' tests/sprites/loaders/fetch.sh
	'$(LOADERS)/node_modules/.bin/eslint' --config '$(LOADERS)/eslint.config.mjs' --max-warnings 0 tests/sprites
