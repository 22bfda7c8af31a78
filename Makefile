GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT ?= $(CURDIR)/.tools/$(GOLANGCI_LINT_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF ?= $(CURDIR)/.tools/$(APIDIFF_VERSION)/apidiff
JS_TOOLS := .ci/js
WEB := cmd/workbench/web
RELEASES := 2f0f728 ebec9b6
FUZZTIME ?= 30s
FIREFOX_TESTS := TestThePageInABrowser/^(keys|play)$$ \
	TestTheWorkbenchInABrowser/(typed|stopped|breakpoint) \
	TestTheWorkbenchsLayoutInABrowser/first_screen \
	TestTheViewerTakesEachRecordingInABrowser/(an_edit|quick_edits) \
	TestWorkIsNeverLostInABrowser/(no_load|Back_returns|release) \
	TestComparisonsInABrowser/present_terms \
	TestAMillIsDesignedInABrowser/linked_plan

.PHONY: build install workbench dist test test-race test-browser test-firefox test-install fuzz lint lint-js compat bench regress peer results

# Without cgo the command starts sooner and fits under a cap on address space.
# The tests are built the same way, so that they try what is shipped.
build install dist test test-browser test-firefox test-install peer results: export CGO_ENABLED := 0

build:
	go build -o bin/millwork ./cmd/millwork

install:
	go install ./cmd/millwork

# Needs Node.js and npm.
workbench: $(WEB)/node_modules/.package-lock.json
	@.ci/workbench bin/workbench.html

# Takes VERSION and PLATFORMS if wanted. Needs tar and zip, and what workbench needs.
dist: $(WEB)/node_modules/.package-lock.json
	@.ci/dist

test:
	go test ./...

# The tests that share something between goroutines. Needs a C compiler.
test-race:
	CGO_ENABLED=1 go test -race -run 'Parallel|SideBySide|Cores$$|InOrder|Context' ./engine ./engine/internal/control ./programs ./bench

# Needs Chromium on the PATH.
test-browser: workbench
	go test -tags browser -count 1 -parallel 2 -run InABrowser ./cmd/millwork

# The main browser tests again. Needs firefox-esr or firefox on the PATH.
test-firefox: workbench
	go test -tags browser -count 1 -parallel 2 -run '$(subst $() ,|,$(FIREFOX_TESTS))' ./cmd/millwork -browser firefox

# Both ways of installing, without the network.
test-install:
	@.ci/install

# Runs each fuzz target for FUZZTIME; FUZZ picks targets by a pattern.
fuzz:
	@.ci/fuzz '$(FUZZTIME)' '$(FUZZ)'

lint: $(GOLANGCI_LINT) lint-js
	go mod tidy -diff
	$(GOLANGCI_LINT) run --allow-parallel-runners ./...
	GOOS=js GOARCH=wasm $(GOLANGCI_LINT) run --allow-parallel-runners ./cmd/workbench

# Needs Node.js and npm.
lint-js: $(JS_TOOLS)/node_modules/.package-lock.json $(WEB)/node_modules/.package-lock.json
	$(JS_TOOLS)/node_modules/.bin/eslint --config $(JS_TOOLS)/eslint.config.mjs --max-warnings 0 cmd/internal/viewer/page $(WEB)
	$(JS_TOOLS)/node_modules/.bin/tsc --project $(JS_TOOLS)
	$(JS_TOOLS)/node_modules/.bin/tsc --project $(WEB)

# Holds the exported Go names to those of each of RELEASES. Needs git, and the history.
compat: $(APIDIFF)
	@.ci/compat '$(APIDIFF)' $(RELEASES)

bench:
	go test -run '^$$' -bench . -benchmem ./bench/

# Takes BASE, and RUNS, BENCH, BENCHTIME and THRESHOLD if wanted.
regress:
	@bench/regress.sh '$(BASE)'

# Takes PEERS, DECKS and RUNS if wanted. Needs Node.js and npm.
peer: build
	@go run ./bench/internal/peer -runs $(or $(RUNS),5) -peers '$(PEERS)' bin/millwork '$(or $(DECKS),bench/decks)'

# The findings, their charts and the baseline of exact counts. The baseline is
# a gate, so read its diff before committing it. PAGES="l1 best" makes only those.
results:
	@go run ./cmd/millwork/internal/findings/write $(PAGES)

# The tools are built apart from the module, so that they stay out of go.mod.
$(GOLANGCI_LINT):
	GOBIN='$(@D)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

$(APIDIFF):
	GOBIN='$(@D)' go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

%/node_modules/.package-lock.json: %/package.json %/package-lock.json
	cd $* && npm ci --ignore-scripts --no-audit --no-fund
