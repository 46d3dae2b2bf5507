# The gate with the real @std packages, and then the same proofs on dnt's build.
# publish.yml calls this for a version tag, and publishes the tarball it keeps.
name: Gate

on:
  push:
    branches: ["**"]
  pull_request:
  workflow_call:

permissions:
  contents: read

env:
  # The runner has it already.
  CHROMIUM: /usr/bin/google-chrome

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - run: npm ci
      - run: npm run gate -- --jsr

  dnt:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - run: npm ci
      - run: node scripts/deno.mjs task build:npm
      - run: mv "$(npm pack --silent ./npm)" package.tgz
      - run: node scripts/deno.mjs test -A tools/package/tarball_test.ts
        env:
          UPSHOT_TARBALL: package.tgz
      - uses: actions/upload-artifact@v7
        with:
          name: npm-package
          path: package.tgz
          if-no-files-found: error
