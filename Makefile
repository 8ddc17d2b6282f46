# `make` builds bin/bobcat. `make help` lists the other targets.

GO ?= go
VERSION ?= $(or $(patsubst v%,%,$(shell git describe --tags --always --dirty 2>/dev/null)),devel)
BUILD_FLAGS = -ldflags '-X main.release=$(VERSION)'

LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)/golangci-lint

PLAYGROUND_MODULES := cmd/playground/web/node_modules/.package-lock.json
VSCODE_MODULES := editors/vscode/node_modules/.package-lock.json
NPM := $(shell command -v npm)

export CGO_ENABLED := 0

.PHONY: build install test lint bench portability mutants playground dist vsix lint-scripts clean help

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
	GOOS=js GOARCH=wasm $(GO) vet ./cmd/playground
	GOOS=js GOARCH=wasm $(LINT) run ./cmd/playground

$(LINT):
	GOBIN="$$PWD/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

bench: ## Measure speed against C, Nim, OCaml, Lua and awk
	$(GO) run ./internal/dev/bench

portability: ## Run the generated C on every compiler and platform
	$(GO) test -timeout 0 ./internal/dev/portability -args -scope all

mutants: ## Check that the suite catches faulty implementations
	$(GO) test -v ./internal/course/model -causes

playground: $(PLAYGROUND_MODULES) ## Write the playground's site to dist/playground (needs Node)
	$(GO) run ./internal/dev/playground -out dist/playground

dist: $(if $(NPM),playground) ## Write the release archives and their checksums to dist/
	$(if $(NPM),,@echo "There is no npm, so the playground is left out.")
	$(GO) run ./internal/dev/dist -version '$(VERSION)' -out dist $(if $(NPM),-playground dist/playground)

vsix: $(VSCODE_MODULES) ## Pack the VS Code extension as bin/bobcat.vsix (needs Node)
	mkdir -p bin
	cd editors/vscode && npm run package -- --out ../../bin/bobcat.vsix

lint-scripts: $(PLAYGROUND_MODULES) $(VSCODE_MODULES) ## Check the playground's and the extension's scripts (needs Node)
	cd cmd/playground/web && npm run check
	cd editors/vscode && npm run check

%/node_modules/.package-lock.json: %/package-lock.json
	cd $* && npm ci --ignore-scripts --no-audit --no-fund

clean: ## Remove bin/ and dist/
	rm -rf bin dist

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-12s %s\n", $$1, $$2 }' Makefile
