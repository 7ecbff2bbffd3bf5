// The commands that an oclif program gets from its plugins.
import { join } from "node:path";
import picomatch from "picomatch";
import { findPackage, type Package } from "../../project/packages.js";
import { commandsIn, type OclifCommands, type OclifSettings } from "./manifest.js";

/** oclif's own plugins that add no command. Each of its others adds the one that it is named for. */
const WITHOUT_COMMANDS = ["not-found", "warn-if-update-available", "legacy"];

/** What the plugins of a package add. */
export interface PluginCommands {
  readonly commands: OclifCommands;
  /** The first words of commands whose declarations could not be read. */
  readonly words: string[];
  /** The plugins of which nothing is known. */
  readonly unread: string[];
}

/** Reads the manifests of a package's plugins, and of theirs. */
export function pluginsOf({ folder, manifest }: Package, seen = new Set<string>()): PluginCommands {
  const { plugins = [], devPlugins = [], jitPlugins = {} } = settingsOf({ manifest });
  const dependencies = Object.keys(manifest.dependencies ?? {});
  const names = [...plugins, ...(seen.size ? [] : devPlugins), ...Object.keys(jitPlugins)].flatMap((name) =>
    name.includes("*") ? dependencies.filter((one) => picomatch.isMatch(one, name)) : name,
  );
  const found = { commands: {}, words: [] as string[], unread: [] as string[] };
  for (const name of names.filter((one) => !seen.has(one) && seen.add(one))) {
    const installed = findPackage(name, join(folder, "package.json"));
    const commands = installed && commandsIn(installed.folder);
    const official = /^@oclif\/plugin-(.+)/.exec(name)?.[1];
    if (commands) {
      const inner = pluginsOf(installed, seen);
      Object.assign(found.commands, inner.commands, commands);
      found.words.push(...inner.words);
      found.unread.push(...inner.unread);
    } else if (!official) found.unread.push(name);
    else if (!WITHOUT_COMMANDS.includes(official)) found.words.push(official);
  }
  return found;
}

/** A package's settings for oclif. */
export function settingsOf({ manifest }: Pick<Package, "manifest">): OclifSettings {
  return (manifest as { oclif?: OclifSettings }).oclif ?? {};
}
