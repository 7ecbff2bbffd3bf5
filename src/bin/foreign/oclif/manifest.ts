// What oclif writes down about a program: its manifest, and its part of package.json.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../../errors.js";
import { UsageError } from "../../../index.js";
import { decode } from "../../../text/decode.js";
import { printable } from "../../../text/escape.js";

/** What a flag and an argument share. */
export interface OclifInput {
  readonly name?: string;
  readonly summary?: string;
  readonly description?: string;
  readonly required?: boolean;
  readonly multiple?: boolean;
  readonly options?: readonly string[];
}

/** A flag. */
export interface OclifFlag extends OclifInput {
  readonly type: "boolean" | "option";
  readonly char?: string;
  readonly aliases?: readonly string[];
  readonly charAliases?: readonly string[];
  readonly default?: unknown;
  readonly delimiter?: string;
  readonly env?: string;
  readonly hidden?: boolean;
  readonly deprecated?: boolean | { readonly message?: string };
  readonly exclusive?: readonly string[];
  readonly dependsOn?: readonly string[];
}

/** A command. The first version of oclif has its arguments in a list. */
export interface OclifCommand {
  readonly summary?: string;
  readonly description?: string;
  readonly aliases?: readonly string[];
  readonly hiddenAliases?: readonly string[];
  readonly deprecateAliases?: boolean;
  readonly hidden?: boolean;
  readonly state?: string;
  readonly strict?: boolean;
  readonly "--"?: boolean;
  readonly flags?: Readonly<Record<string, OclifFlag>>;
  readonly args?: Readonly<Record<string, OclifInput>> | readonly OclifInput[];
}

/** The key `oclif` of a package.json. */
export interface OclifSettings {
  readonly bin?: string;
  readonly binAliases?: readonly string[];
  readonly topicSeparator?: string;
  readonly plugins?: readonly string[];
  readonly devPlugins?: readonly string[];
  readonly jitPlugins?: Readonly<Record<string, string>>;
  readonly hooks?: Readonly<Record<string, unknown>>;
  readonly flexibleTaxonomy?: boolean;
  readonly additionalHelpFlags?: readonly string[];
  readonly additionalVersionFlags?: readonly string[];
}

/** A manifest's commands, by their ids. */
export type OclifCommands = Readonly<Record<string, OclifCommand>>;

/** Reads a manifest. Anything else is a usage error. */
export function readManifest(file: string): { version?: string; commands: OclifCommands } {
  try {
    const data = JSON.parse(decode(readFileSync(file))) as { version?: string; commands?: OclifCommands } | null;
    const isTable = (value: unknown): value is object => typeof value === "object" && !!value && !Array.isArray(value);
    if (!isTable(data?.commands) || !Object.values(data.commands).every(isTable))
      throw new Error("npx oclif manifest did not write it");
    return { version: data.version, commands: data.commands };
  } catch (cause) {
    throw new UsageError(
      `cannot read the oclif manifest ${printable(file, Infinity)}: ${printable(messageOf(cause))}`,
      { cause },
    );
  }
}

/** The commands of an installed plugin, if it ships a manifest. */
export function commandsIn(folder: string): OclifCommands | undefined {
  const file = ["oclif.manifest.json", ".oclif.manifest.json"].map((name) => join(folder, name)).find(existsSync);
  return file === undefined ? undefined : readManifest(file).commands;
}
