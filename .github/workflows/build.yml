name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: .ci/run
      - run: npm run check-install

  old-node:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest]
        node: ['20.11', '22.11']
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: '${{ matrix.node }}', cache: npm }
      - run: node scripts/install.js
      - run: npm run build
      - run: npm run glidemap -- solve examples/late-career.json --quality draft

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            display: xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24'
            packaged: dist/linux-unpacked/glidemap
          - os: macos-latest
            packaged: dist/mac-arm64/Glidemap.app/Contents/MacOS/Glidemap
          - os: windows-latest
            packaged: dist/win-unpacked/Glidemap.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: node scripts/install.js
      - run: npx install-electron
      - run: npm run build
      - name: Let Chromium's sandbox run outside an installed package
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Run the journeys in Electron
        run: ${{ matrix.display }} npx playwright test --project=electron
        env:
          GLIDEMAP_REQUIRE_ELECTRON: 1
      - name: Build the installers
        if: ${{ !cancelled() }}
        run: npm run package -- -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - name: Try the packaged application, with its archive and fuses
        if: ${{ !cancelled() }}
        run: ${{ matrix.display }} ${{ matrix.packaged }} --self-test
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: glidemap-${{ runner.os }}
          path: |
            dist/*.deb
            dist/*.AppImage
            dist/*.dmg
            dist/*.exe
            test-results
