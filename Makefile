# What `make test` installs where it is missing; scripts/need says how.
TOOLS += chromium
TOOLS += code-server
TOOLS += cc
TOOLS += go
TOOLS += golangci-lint
TOOLS += luacheck
TOOLS += node-packages
TOOLS += nvim
TOOLS += octave
TOOLS += nvim-0.11
TOOLS += python3.11
TOOLS += python3.13
TOOLS += shellcheck

# What `make test` then runs, in order. Each is a target below.
STEPS += lint-go
STEPS += lint-js
STEPS += lint-lua
STEPS += lint-shell
STEPS += test-go
STEPS += test-editors
STEPS += test-race

export PATH := $(CURDIR)/.tools/bin:$(CURDIR)/node_modules/.bin:$(PATH)
# Go links the C library for package net if it may, which slows every start.
export CGO_ENABLED := 0
# As packages are built, so that nothing is compiled twice.
export GOFLAGS += -trimpath
# A shell finds tools on the PATH above; older makes would search their own.
SHELL := /usr/bin/env bash

.NOTPARALLEL:
.PHONY: build try dist dist-host test tools bench $(STEPS)

build:
	@scripts/need go
	go build -o bin/notional ./cmd/notional

try: build
	@scripts/try

dist:
	@scripts/need go node-packages
	rm -rf dist
	go run ./internal/dist

dist-host:
	@scripts/need go node-packages
	rm -rf dist
	go run ./internal/dist -host

test: tools $(STEPS)

tools:
	@scripts/need $(TOOLS)

# For instance: make bench FLAGS='-rows run,check'
bench: build
	@scripts/need python3.13 debugpy gnu-time octave pyright ruff ty
	@go run ./benchmarks $(FLAGS)

lint-go:
	! gofmt -l $$(go list -tags oracle -f '{{.Dir}}/*.go' ./...) | grep .
	go mod tidy -diff
	go vet -tags oracle ./...
	golangci-lint run ./...

lint-js:
	eslint .
	tsc --project editors/vscode

lint-lua:
	luacheck --quiet .

lint-shell:
	shellcheck .ci/run scripts/need scripts/try

test-go:
	go test -tags oracle -timeout 30m ./...

test-editors: dist-host
	node --test --test-concurrency=1 --test-reporter=spec editors/test/*.test.js

# The race detector needs cgo. Its checks of unsafe pointers do not know the machine's tagged values.
test-race:
	CGO_ENABLED=1 go test -race -gcflags=notional/...=-d=checkptr=0 ./dap
