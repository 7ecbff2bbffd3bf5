import { runInfo, type Context, type PluginHost } from "../../index.js";
import { realHost } from "../shared/real-host.js";
import type { ConfigFile } from "./files/config-file.js";
import { findProjectFile, openUserFile } from "./files/project-file.js";
import { KeyIndex } from "./keys/key-index.js";
import type { Location } from "./location.js";
import type { ConfigOptions } from "./options.js";

/** The store that each batch of lines shares. A store is a batch itself, for the lines that a config command resolves. */
const BATCHES = new WeakMap<object, Store>();

/** The files of one command line, and the keys of its program. Each is read once, when it is first needed. */
export class Store implements Location {
  readonly options: ConfigOptions;
  readonly context: Context;
  readonly named: Location["named"];
  readonly user: Location["user"];
  readonly index: KeyIndex;
  readonly #app: PluginHost;
  #files: Promise<ConfigFile[]> | undefined;

  /** The store of a line. */
  static at(location: Location): Store {
    const batch = runInfo(location.context)?.batch;
    const shared = batch && BATCHES.get(batch);
    if (shared && shared.#serves(location)) return shared;
    const store = new Store(location);
    BATCHES.set(batch ?? store, store);
    return store;
  }

  private constructor({ app, options, context, named, user }: Location) {
    this.#app = app;
    this.options = options;
    this.context = context;
    this.named = named;
    this.user = user;
    this.index = new KeyIndex(app, context);
  }

  get app(): Required<PluginHost> {
    return realHost(this.#app);
  }

  /** The files that a run reads, the one that wins first. */
  files(): Promise<ConfigFile[]> {
    return (this.#files ??= this.#read());
  }

  /** The project's file, if a run reads one beside the user's. */
  async projectFile(): Promise<ConfigFile | undefined> {
    const { options, context, named, user } = this;
    const nearest = named === undefined ? await findProjectFile(options, this.#app.name, context) : undefined;
    return nearest?.path === user ? undefined : nearest;
  }

  #serves({ app, named, user, context }: Location): boolean {
    const hasSameProject = !this.options.project || context.cwd === this.context.cwd;
    return app === this.#app && named === this.named && user === this.user && hasSameProject;
  }

  async #read(): Promise<ConfigFile[]> {
    const { options, context, named, user } = this;
    const project = await this.projectFile();
    const own = user && (await openUserFile({ user, isNamed: !!named }, options, this.#app.name, context));
    return [project, own].filter((file) => !!file);
  }
}
