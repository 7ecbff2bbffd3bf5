#!/usr/bin/env node
import { exitWith } from "../host/exit.js";
import { Application, lazy } from "../index.js";
import { manifest } from "./own-package.js";

const exitCode = await new Application("cmdrule", manifest.version, { overview: "compact" })
  .rule(
    lazy(() => import("./starter/new.js")),
    "new",
    "<dir>",
    { summary: "Create a project." },
  )
  .rule(
    lazy(() => import("./starter/add.js")),
    "add",
    "<name> [<usage>]",
    { summary: "Write a new command and its test." },
  )
  .rule(
    lazy(() => import("./check/command.js")),
    "check",
    "[<file>...]",
    { summary: "Find stale command lines and wrong types." },
  )
  .rule(
    lazy(() => import("./build/command.js")),
    "build",
    "",
    { summary: "Bundle the project into dist/." },
  )
  .rule(
    lazy(() => import("./describe.js")),
    "describe",
    "",
    { summary: "Print a program's description, for diff." },
  )
  .rule(
    lazy(() => import("./diff/command.js")),
    "diff",
    "<old> <new>",
    { summary: "Find the changes that break scripts." },
  )
  .run();

// The project's modules have been imported, and may hold a timer or a connection open.
exitWith(exitCode, "stdout", "");
