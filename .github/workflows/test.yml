name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  quick:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.x"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python scripts/dev.py quick -m ""
        shell: bash
      - run: python scripts/dev.py package
      - uses: ./
        with:
          args: examples/lighthouse.fgd

  everything:
    runs-on: ubuntu-latest
    # Ubuntu has Chromium only as a snap.
    container:
      image: debian:12
      options: --shm-size=1g
    timeout-minutes: 60
    steps:
      - run: |
          apt-get -qq update
          apt-get -qq install --yes bzip2 ca-certificates curl git python3 python3-venv
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v5
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run
