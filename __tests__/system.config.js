// The tests that start processes from the packed package.
import config from "../jest.config.js";

export default {
  ...config,
  rootDir: "..",
  testMatch: ["**/*.system.test.ts"],
  testPathIgnorePatterns: [],
  // Jest keeps one core for itself, but these tests mostly wait for their children.
  maxWorkers: "100%",
};
