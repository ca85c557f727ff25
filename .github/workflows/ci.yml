name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    env:
      CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      # Without the launcher, so that nothing can stand in for the real @std.
      - run: npx -y deno@2 check tests examples
      - run: bash .ci/run

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: The tag must name the version of both packages
        run: |
          test "v$(jq -r .version deno.json)" = "$GITHUB_REF_NAME"
          test "v$(jq -r .version package.json)" = "$GITHUB_REF_NAME"
          test "v$(jq -r .version compiler/deno.json)" = "$GITHUB_REF_NAME"
      - run: npx -y deno@2 publish
      - run: npx -y deno@2 publish --config compiler/deno.json
