import { types, type Plugin } from "../../index.js";
import { findFile } from "./find.js";

/** Where `config` looks. */
export interface ConfigOptions {
  /** The first of these that exists is read; by default `config.*` in the program's folder of user settings. */
  files?: readonly string[];
}

/** Adds `-config <file>`, and fills flags from a file in JSON, TOML or YAML. */
export function config({ files }: ConfigOptions = {}): Plugin {
  return {
    name: "config",
    prepare(fs, app) {
      const named = fs.flag(types.path, "config", undefined, "Read settings from this file.", { placeholder: "file" });
      return {
        async supply(flags, context) {
          const file = named.value ?? findFile(files, app.name, context);
          if (file) await (await import("./apply.js")).applyFile(file, flags, app, context);
        },
      };
    },
  };
}
