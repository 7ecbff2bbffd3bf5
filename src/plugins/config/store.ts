import { runInfo, type Context, type PluginHost } from "../../index.js";
import { realHost } from "../shared/real-host.js";
import type { ConfigFile } from "./files/config-file.js";
import { findProjectFile, openUserFile } from "./files/project-file.js";
import { KeyIndex } from "./keys/key-index.js";
import type { Location } from "./location.js";
import type { ConfigOptions } from "./options.js";
import { chosenIn, DEFAULT, layersOf, namesIn, withoutProfiles } from "./profiles/layers.js";

/** The store that each batch of lines shares. A store is a batch itself, for the lines that a config command resolves. */
const BATCHES = new WeakMap<object, Store>();

/** The files of one command line, and the keys of its program. Each is read once, when it is first needed. */
export class Store implements Location {
  readonly options: ConfigOptions;
  readonly context: Context;
  readonly named: Location["named"];
  readonly user: Location["user"];
  readonly profile: Location["profile"];
  readonly profileFlag: Location["profileFlag"];
  readonly index: KeyIndex;
  readonly #app: PluginHost;
  #nearest: Promise<ConfigFile | undefined> | undefined;
  #userFile: Promise<ConfigFile | undefined> | undefined;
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

  private constructor({ app, options, context, named, user, profile, profileFlag }: Location) {
    this.#app = app;
    this.options = options;
    this.context = context;
    this.named = named;
    this.user = user;
    this.profile = profile;
    this.profileFlag = profileFlag;
    this.index = new KeyIndex(app, context);
  }

  get app(): Required<PluginHost> {
    return realHost(this.#app);
  }

  /** The files that a run reads, the one that wins first. A profile counts as a file of its own. */
  files(): Promise<ConfigFile[]> {
    return (this.#files ??= this.#read());
  }

  /** The whole of the user's file. */
  async userFile(): Promise<ConfigFile | undefined> {
    const { options, context, named, user } = this;
    if (!user) return undefined;
    return (this.#userFile ??= openUserFile({ user, isNamed: !!named }, options, this.#app.name, context));
  }

  /** The profile in force, if the user's file is this one. */
  profileIn(file: ConfigFile | undefined): string {
    return this.options.profiles ? (this.profile ?? chosenIn(file)) : DEFAULT;
  }

  /** The layers of a user's file, the one that wins first. */
  layersOf(file: ConfigFile, profile = this.profileIn(file)): [ConfigFile, ...ConfigFile[]] {
    return this.options.profiles ? layersOf(file, profile) : [file];
  }

  /** Refuses the profile in force if it is unknown, and the command of a line may not make it. */
  async checkProfile(line: Location = this): Promise<void> {
    const file = await this.userFile();
    const profile = this.profileIn(file);
    if (!namesIn(file).includes(profile))
      await (await import("./profiles/unknown.js")).refuseUnknown(profile, file, line);
  }

  /** The project's file, if a run reads one beside the user's. */
  async projectFile(): Promise<ConfigFile | undefined> {
    const { options, context, named, user } = this;
    if (named !== undefined) return undefined;
    const nearest = await (this.#nearest ??= findProjectFile(options, this.#app.name, context));
    return nearest?.path === user ? undefined : nearest;
  }

  #serves({ app, named, user, profile, context }: Location): boolean {
    const hasSameProject = !this.options.project || context.cwd === this.context.cwd;
    const hasSameFile = named === this.named && user === this.user;
    return app === this.#app && hasSameFile && profile === this.profile && hasSameProject;
  }

  async #read(): Promise<ConfigFile[]> {
    const project = await this.projectFile();
    const own = await this.userFile();
    const layers = own ? this.layersOf(own) : [];
    return project ? [this.options.profiles ? withoutProfiles(project) : project, ...layers] : layers;
  }
}
