#!/usr/bin/env node
import { Application } from "../index.js";
import { NewCommand } from "./new.js";
import { manifest } from "./own-package.js";

await new Application("cmdrule", manifest.version).rule(NewCommand, "new", "<dir>").run();
