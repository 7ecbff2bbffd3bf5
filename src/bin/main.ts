#!/usr/bin/env node
import { Application } from "../index.js";
import { DiffCommand } from "./diff/command.js";
import { NewCommand } from "./new.js";
import { manifest } from "./own-package.js";

await new Application("cmdrule", manifest.version)
  .rule(NewCommand, "new", "<dir>")
  .rule(DiffCommand, "diff", "<old> <new>")
  .run();
