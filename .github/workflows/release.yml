# A tag such as v0.1.0 builds the program for each system and attaches it to a release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, name: linux-x86_64, features: "", flags: "" }
          - { runner: macos-latest, name: macos-arm64, features: "", flags: "" }
          # With the C runtime linked in, the program needs no Visual C++ Redistributable.
          - runner: windows-latest
            name: windows-x86_64
            features: window-program
            flags: -C target-feature=+crt-static
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update
      - run: cargo build --release --locked --features "${{ matrix.features }}"
        env:
          RUSTFLAGS: ${{ matrix.flags }}
      - name: Try the program on the demo text
        run: >
          target/release/counterterm extract --from en --to de --top 1
          en=projects/bicycle/bicycle.en.txt de=projects/bicycle/bicycle.de.txt
          | grep Bremsbelag
      - run: packaging/pack target/release "counterterm-$GITHUB_REF_NAME-${{ matrix.name }}" packed
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: packed/*

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: packed
          merge-multiple: true
      - name: Make the Windows installer
        run: |
          sudo apt-get update && sudo apt-get install -y nsis
          name="counterterm-$GITHUB_REF_NAME-windows-x86_64"
          unzip -q "packed/$name.zip"
          makensis "-DVERSION=${GITHUB_REF_NAME#v}" "-DFOLDER=$PWD/$name" \
            "-DOUTPUT=$PWD/packed/$name-setup.exe" packaging/windows/installer.nsi
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes packed/*
        env:
          GH_TOKEN: ${{ github.token }}
