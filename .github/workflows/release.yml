name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: The tag names the version
        run: test "$(python -m fgd_lsp --version)" = "fgd-lsp ${GITHUB_REF_NAME#v}"
      - name: Build the wheel
        run: |
          python -m pip install build
          python -m build --outdir release/python
      - name: Build the extension
        working-directory: editors/vscode
        env:
          SCREENSHOTS_URL: https://raw.githubusercontent.com/${{ github.repository }}/${{ github.ref_name }}/docs/images
        run: |
          npm pkg set repository.type=git "repository.url=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          npm ci
          npm run package
          cp ./*.vsix ../../release/
      - uses: actions/upload-artifact@v6
        with:
          name: release
          path: release
          if-no-files-found: error

  publish:
    needs: [test, build]
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: write
    # A store is skipped while it has no token. Each step may be run again after a failure.
    env:
      HAS_PYPI: ${{ secrets.PYPI_TOKEN != '' }}
      HAS_MARKETPLACE: ${{ secrets.VSCE_PAT != '' }}
      HAS_OPEN_VSX: ${{ secrets.OVSX_PAT != '' }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: release
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: GitHub
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload --clobber "$GITHUB_REF_NAME" python/* ./*.vsix
      - name: PyPI
        if: env.HAS_PYPI == 'true'
        uses: pypa/gh-action-pypi-publish@release/v1
        with:
          password: ${{ secrets.PYPI_TOKEN }}
          packages-dir: python
          skip-existing: true
          attestations: false
      - name: Visual Studio Marketplace
        if: env.HAS_MARKETPLACE == 'true'
        env:
          VSCE_PAT: ${{ secrets.VSCE_PAT }}
        run: npx --yes @vscode/vsce@3.9.2 publish --skip-duplicate --packagePath ./*.vsix
      - name: Open VSX
        if: env.HAS_OPEN_VSX == 'true'
        env:
          OVSX_PAT: ${{ secrets.OVSX_PAT }}
        run: npx --yes ovsx@1.4.0 publish --skip-duplicate ./*.vsix
