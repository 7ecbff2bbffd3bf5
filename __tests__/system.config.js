// The tests that start processes from the packed package.
import config from "../jest.config.js";

export default {
  ...config,
  rootDir: "..",
  testMatch: ["**/*.system.test.ts"],
  testPathIgnorePatterns: [],
};
