import {
  Arg,
  Command,
  table,
  type CompletionContext,
  type FlagSet,
  type Plugin,
  type PluginHost,
  type ValueType,
} from "../../index.js";
import { defer } from "../../promises.js";
import type { Listed } from "./manage.js";
import { providerOf, type Host } from "./provider.js";
import { homeOf, installedIn } from "./records.js";

/** The options of `extensions`. */
export interface ExtensionsOptions {
  /** The name by which extensions import the program's package. Default: the program's name. */
  host?: string;
}

const loadManage = defer(() => import("./manage.js"));

/**
 * Adds `extension install`, `list` and `remove`, with which users add commands from other packages.
 *
 * @example
 * new Application("site", "1.0.0").plugin(extensions({ host: "@acme/site" }));
 */
export function extensions({ host: name }: ExtensionsOptions = {}): Plugin {
  let host: Host;
  return {
    name: "extensions",
    install(app) {
      host = { program: app.name, name: name ?? app.name };
      addCommands(app, host);
    },
    provide({ env }) {
      try {
        const home = homeOf(host.program, env);
        return home ? installedIn(home).map((extension) => providerOf(extension, home, host)) : [];
      } catch {
        // The program's own commands must work all the same, and `extension list` tells what is wrong.
        return [];
      }
    },
  };
}

function addCommands(app: PluginHost, host: Host): void {
  class InstallCommand extends Command {
    Flags(fs: FlagSet): void {
      fs.bool("yes", false, "Do not ask.");
    }

    async run(spec: string): Promise<string> {
      return (await import("./install.js")).install(spec, app, host, this.context);
    }
  }
  class ListCommand extends Command {
    async run(): Promise<Listed[]> {
      return (await loadManage()).list(app, this.context);
    }
  }
  class RemoveCommand extends Command {
    async run(name: string): Promise<string> {
      return (await loadManage()).remove(name, app, this.context);
    }
  }

  const installed: ValueType<string> = {
    name: "string",
    parse: (text) => text,
    complete: (_prefix, { env }: CompletionContext) => installedIn(homeOf(app.name, env)).map(({ name }) => name),
  };
  app.rule(InstallCommand, "extension install", "<package>", {
    summary: "Install or upgrade an extension.",
    params: [Arg("A name with a version, a tarball, or a folder to link.")],
    standalone: true,
  });
  app.rule(ListCommand, "extension list", "", {
    summary: "List the extensions.",
    format: table({ empty: "No extension is installed." }),
    standalone: true,
  });
  app.rule(RemoveCommand, "extension remove", "<name>", {
    summary: "Remove an extension.",
    params: [Arg(installed, "The extension's package.")],
    standalone: true,
  });
  app.rule(class Extensions {}, "extension", "", { summary: "Install and remove extensions." });
}
