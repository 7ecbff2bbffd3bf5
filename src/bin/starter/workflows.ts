/** How a workflow installs the packages, by the package manager. A runner has only npm. */
const INSTALL: Partial<Record<string, string>> = {
  pnpm: "npx --yes pnpm@12 install --frozen-lockfile",
  yarn: "npx --yes --package @yarnpkg/cli-dist@4 yarn install --immutable",
};

/** The GitHub workflows of a new project, by path. */
export function workflowFiles(name: string, manager: string): Record<string, string> {
  const setUp = `      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 24, package-manager-cache: false }
      - run: ${INSTALL[manager] ?? "npm ci"}
      - run: npm test`;
  return {
    ".github/workflows/test.yml": `name: Test
on: [push, pull_request]
permissions: { contents: read }
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
${setUp}
`,

    ".github/workflows/release.yml": `name: Release
on:
  push: { tags: ["v*"] }
permissions: { contents: read }
defaults:
  run: { shell: bash }
jobs:
  build:
    strategy:
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: \${{ matrix.os }}
    steps:
${setUp}
      - name: Check that the tag is the package's version
        run: |
          version=v$(node -p 'require("./package.json").version')
          [ "$GITHUB_REF_NAME" = "$version" ] || { echo "The tag must be $version."; exit 1; }
      - run: npx cmdrule build --strict --archive --url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME"
      - name: Run the archive
        run: |
          mkdir unpacked
          tar -xzf release/*.tar.gz -C unpacked --strip-components=1
          if [ "$RUNNER_OS" = Windows ]; then unpacked/bin/${name}.cmd --version; else unpacked/bin/${name} --version; fi
      - uses: actions/upload-artifact@v4
        with: { name: "\${{ matrix.os }}", path: release }
  release:
    needs: build
    runs-on: ubuntu-latest
    permissions: { contents: write }
    steps:
      - uses: actions/download-artifact@v5
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes ./*/*.tar.gz ./*/*.sha256 ubuntu-latest/install.sh
        env:
          GH_TOKEN: \${{ github.token }}
          GH_REPO: \${{ github.repository }}
`,
  };
}
