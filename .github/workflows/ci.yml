name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    # The tests' programs are Debian's packages. With --init, the processes that the tests kill are reaped.
    # Slurm listens on the address of the host's name, which must therefore be on loopback.
    container:
      image: node:20-bookworm
      options: --init --hostname localhost
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
