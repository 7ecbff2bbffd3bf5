export default {
  roots: ["<rootDir>/__tests__", "<rootDir>/src"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: ["\\.system\\.test\\.ts$"],
  modulePathIgnorePatterns: ["/runtimes/", "-starter/"],
  transform: { "\\.[jt]s$": "@swc/jest" },
  // These are ESM only.
  transformIgnorePatterns: ["/node_modules/(?!fast-string-|@decimalturn|@?ark)"],
  moduleNameMapper: {
    "^cmdrule$": "<rootDir>/src/index.ts",
    "^cmdrule/(\\w+)$": "<rootDir>/src/$1/index.ts",
    "^(\\.\\.?/.*)\\.js$": ["$1.js", "$1.ts"],
  },
  globalSetup: "<rootDir>/__tests__/support/setup.js",
  globalTeardown: "<rootDir>/__tests__/support/teardown.js",
  testTimeout: 60_000,
};
