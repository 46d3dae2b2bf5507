# Publishes to JSR and npm, with provenance, when a tag such as v1.2.3 is pushed.
# Provenance needs a public repository. To set up, once:
#
# - JSR: create the package, and link it to this repository in its settings.
# - npm: a trusted publisher is a setting of a package that exists, so the first
#   release needs a token in the secret NPM_TOKEN. Then make publish.yml the
#   package's trusted publisher, and delete the secret.
name: Publish

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Compare the tag with deno.json
        run: |
          expected="v$(jq -r .version deno.json)"
          if [ "$GITHUB_REF_NAME" != "$expected" ]; then
            echo "::error::Cannot publish $GITHUB_REF_NAME: deno.json has $expected"
            exit 1
          fi

  gate:
    needs: version
    uses: ./.github/workflows/gate.yml

  jsr:
    needs: gate
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      # On GitHub Actions it adds provenance by default.
      - run: node scripts/deno.mjs publish

  npm:
    needs: gate
    runs-on: ubuntu-latest
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v6
        with:
          # Trusted publishing needs npm 11.5.1 or later, which this one has.
          node-version: 24
          package-manager-cache: false
      - uses: actions/download-artifact@v8
        with:
          name: npm-package
      - name: Publish the tarball that passed the proofs
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          if [ -n "$NPM_TOKEN" ]; then
            registry=$(npm config get registry)
            echo "${registry#https:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          fi
          case "$GITHUB_REF_NAME" in *-*) tag=next ;; *) tag=latest ;; esac
          npm publish ./package.tgz --provenance --access public --tag "$tag"
