# `make` builds bin/bobcat. `make help` lists the other targets.

GO ?= go
VERSION ?= $(or $(patsubst v%,%,$(shell git describe --tags --always --dirty 2>/dev/null)),devel)
BUILD_FLAGS = -ldflags '-X main.release=$(VERSION)'

LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)/golangci-lint

export CGO_ENABLED := 0

.PHONY: build install test lint bench portability mutants dist vsix lint-vscode clean help

build: ## Build bin/bobcat
	$(GO) build $(BUILD_FLAGS) -o bin/ ./cmd/bobcat

install: ## Install bobcat in $GOBIN, which is ~/go/bin by default
	$(GO) install $(BUILD_FLAGS) ./cmd/bobcat

test: ## Run the tests
	$(GO) test ./...

lint: $(LINT) ## Run gofmt, go vet and golangci-lint
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(LINT) run

$(LINT):
	GOBIN="$$PWD/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

bench: ## Measure speed against C, Nim, Lua and awk
	$(GO) run ./internal/dev/bench

portability: ## Run the generated C on every compiler and platform
	$(GO) test -timeout 0 ./internal/dev/portability -args -scope all

mutants: ## Check that the suite catches faulty implementations
	$(GO) test -v ./internal/dev/mutants -causes

dist: ## Write the release archives and their checksums to dist/
	$(GO) run ./internal/dev/dist -version '$(VERSION)' -out dist

VSCODE_MODULES := editors/vscode/node_modules/.package-lock.json

$(VSCODE_MODULES): editors/vscode/package-lock.json
	cd editors/vscode && npm ci --ignore-scripts --no-audit --no-fund

vsix: $(VSCODE_MODULES) ## Pack the VS Code extension as bin/bobcat.vsix (needs Node)
	mkdir -p bin
	cd editors/vscode && npm run package -- --out ../../bin/bobcat.vsix

lint-vscode: $(VSCODE_MODULES) ## Check the extension's types, style and grammars (needs Node)
	cd editors/vscode && npm run check

clean: ## Remove bin/ and dist/
	rm -rf bin dist

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-12s %s\n", $$1, $$2 }' Makefile
