name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  hosted:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-latest, macos-latest] # with the stty of GNU, uutils and Apple
        go: ["1.24", stable]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version: ${{ matrix.go }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y strace
      - run: go vet ./...
      - run: go test -race ./...

  api:
    runs-on: ubuntu-24.04 # the releases' own tests need GNU's stty
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # the released commits
      - uses: actions/setup-go@v7
        with:
          go-version: stable
      - run: sudo apt-get update && sudo apt-get install -y strace
      - run: .ci/run api releases
        env:
          REQUIRE_RELEASES: "1"

  freebsd:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version: stable
      - name: Build the tests here, because FreeBSD 14.0 gets no more packages
        run: for dir in $(go list -f '{{.Dir}}' ./...); do GOOS=freebsd go test -c -o "$dir/freebsd.test" "$dir"; done
      - uses: vmactions/freebsd-vm@v1
        with:
          release: "14.0" # the one on which the suite has run
          usesh: true
          run: for test in $(find . -name freebsd.test); do (cd "$(dirname "$test")" && ./freebsd.test) || exit; done
