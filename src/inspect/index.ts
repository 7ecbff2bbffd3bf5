// The ways to look at a program without running a command. They load together, on first use.
export { check } from "./check.js";
export { describeProgram } from "./describe.js";
export { locate } from "./locate.js";
