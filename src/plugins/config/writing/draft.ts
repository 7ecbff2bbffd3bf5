import { builtin } from "../../../host/builtin.js";
import { readFile } from "../../../host/read.js";
import { CommandError, UsageError } from "../../../index.js";
import { decode } from "../../../text/decode.js";
import { quote } from "../../../text/escape.js";
import { naming, parseFile, type ConfigFile } from "../files/config-file.js";
import { valueOf, type ConfigValue } from "../formats/data.js";
import { LARGEST, overLimit } from "../formats/document.js";
import { formatOf } from "../formats/parse.js";
import { tablesOf } from "../keys/spelling.js";
import { shown } from "../messages.js";
import { nest, startsWith, type Entry, type Outline, type Path } from "./outline.js";
import { planChange, type Write } from "./plan.js";
import { spliceBytes, type Splice } from "./source-text.js";
import { comparable, isSame, leavesOf, valueAt, valuesAt } from "./values.js";

const OUTLINERS = {
  json: async () => (await import("./json.js")).outlineJson,
  toml: async () => (await import("./toml.js")).outlineToml,
  yaml: async () => (await import("./yaml.js")).outlineYaml,
};

/** A config file that is being edited in memory. Each edit is read back, and refused if it changed anything else. */
export class Draft {
  bytes: Buffer;
  file!: ConfigFile;
  readonly #original: Buffer;
  readonly #path: string;
  readonly #key: string | undefined;

  /** Reads a file, which need not exist. `key` is ours in a shared file. */
  static open(path: string, key: string | undefined): Promise<Draft> {
    return naming(path, async () => {
      const isThere = builtin("node:fs").existsSync(path);
      const bytes = isThere ? readFile(path, LARGEST).bytes : Buffer.alloc(0);
      if (bytes.length > LARGEST) throw overLimit("it is larger than 4 MB");
      const draft = new Draft(path, key, bytes);
      await draft.#read();
      return draft;
    });
  }

  private constructor(path: string, key: string | undefined, bytes: Buffer) {
    this.#path = path;
    this.#key = key;
    this.#original = this.bytes = bytes;
  }

  get isChanged(): boolean {
    return !this.bytes.equals(this.#original);
  }

  /** Whether two drafts started from the same bytes. */
  hasOriginOf(other: Draft): boolean {
    return this.#original.equals(other.#original);
  }

  /** Gives a value to the key at a path from the top of the file, and makes the tables above it. */
  set(path: Path, data: ConfigValue): Promise<void> {
    return this.#checked(path, async () => {
      const { writes, removals } = planChange(path, valueAt(this.file.root, path), data);
      // Each step makes all of its edits at once, since the text is read again after it.
      const others = await this.#replace(writes);
      await this.#cut(others.flatMap((write) => (write.isNew ? [] : [write.path])));
      await this.#add(others);
      await this.#cut(removals);
      return isSame(valueAt(this.file.root, path), valueOf(data));
    });
  }

  /** Removes the first key at a path. */
  remove(path: Path): Promise<void> {
    const count = (): number => valuesAt(this.file.root, path).length;
    return this.#checked(path, async () => {
      const before = count();
      await this.#cut([path]);
      return count() < before;
    });
  }

  /** Writes each value whose key is in the text, or that goes below a key with no value. It gives back the others. */
  async #replace(writes: readonly Write[]): Promise<Write[]> {
    const entries = new Map((await this.#outline()).entries.map((entry) => [idOf(entry.path), entry]));
    const others: Write[] = [];
    const splices = writes.flatMap((write) => {
      const { path, data } = write;
      const entry = tablesOf(path)
        .map((above) => entries.get(idOf(above)))
        .find(Boolean);
      const rest = path.slice(entry?.path.length);
      if (entry?.replace && !rest.length) return entry.replace(data);
      if (entry?.replace && writes.length === 1 && valueAt(this.file.root, entry.path) === null)
        return entry.replace(nest(rest.slice(0, -1), { [rest.at(-1) ?? ""]: data }));
      others.push(write);
      return [];
    });
    await this.#splice(splices);
    return others;
  }

  async #add(writes: readonly Write[]): Promise<void> {
    if (!writes.length) return;
    const { tables, entries } = await this.#outline();
    const holders = new Map(tables.map((table) => [idOf(table.path), table]));
    const taken = new Set(entries.map(({ path }) => idOf(path)));
    const groups = new Map<string, Write[]>();
    for (const write of writes) {
      const id = idOf(write.path.slice(0, -1));
      if (!groups.get(id)?.push(write)) groups.set(id, [write]);
    }
    // Where an inner table ends with the outer one, its keys must come first.
    const inOrder = [...groups.values()].sort(([one], [other]) => (other?.path.length ?? 0) - (one?.path.length ?? 0));
    const splices = inOrder.flatMap((group) => {
      const parent = group[0]?.path.slice(0, -1) ?? [];
      const nearest = tablesOf(parent).find((above) => holders.has(idOf(above)) || taken.has(idOf(above))) ?? [];
      const members = Object.fromEntries(group.map(({ path, data }) => [path.at(-1) ?? "", data]));
      // A key on the way may hold no table of its own, as when it is an alias. Nothing is written, so the check fails.
      return holders.get(idOf(nearest))?.add(parent.slice(nearest.length), members) ?? [];
    });
    await this.#splice(splices);
  }

  /** Removes the first key at each path. A table of TOML's may have no entry of its own, and be spread over several. */
  async #cut(paths: readonly Path[]): Promise<void> {
    if (!paths.length) return;
    // The last key of a table takes the comma before it, or leaves `{}`, so the others must be gone by then.
    const last = new Set(new Map(paths.map((path) => [idOf(path.slice(0, -1)), path])).values());
    for (const round of [paths.filter((path) => !last.has(path)), [...last]]) {
      if (round.length) await this.#splice(entriesAt(round, await this.#outline()).flatMap((entry) => entry.remove()));
    }
  }

  async #checked(path: Path, edit: () => Promise<boolean>): Promise<void> {
    const others = (): string[] =>
      leavesOf(this.file.root, []).flatMap(([at, value]) =>
        startsWith(at, path) || (!value && startsWith(path, at)) ? [] : JSON.stringify([at, comparable(value)]),
      );
    const before = others().join();
    // An edit that breaks the syntax is refused like any other that goes wrong.
    const isDone = await edit().catch((error: unknown) => {
      if (error instanceof UsageError && error.code !== "limit") return false;
      throw error;
    });
    if (isDone && others().join() === before) return;
    const cause = formatOf(this.#path, decode(this.#original)) === "yaml" ? ", as through a YAML anchor or merge" : "";
    throw new CommandError(
      `cannot change only ${quote(path.join("."))} in ${shown(this.#path)}${cause}; edit the file yourself`,
    );
  }

  async #outline(): Promise<Outline> {
    const text = decode(this.bytes);
    return (await OUTLINERS[formatOf(this.#path, text)]())(text);
  }

  async #splice(splices: readonly Splice[]): Promise<void> {
    if (!splices.length) return;
    this.bytes = spliceBytes(this.bytes, splices);
    if (this.bytes.length > LARGEST) throw overLimit("the config file would be larger than 4 MB");
    return this.#read();
  }

  async #read(): Promise<void> {
    this.file = await parseFile(this.#path, decode(this.bytes), builtin("node:path").dirname(this.#path), this.#key);
  }
}

/** The entries that make up the first key at each path. One that holds a whole value takes those inside it along. */
function entriesAt(paths: readonly Path[], { entries }: Outline): Entry[] {
  const wanted = new Set(paths.map(idOf));
  const whole = new Set<string>();
  return entries.filter(({ path, replace }) => {
    const [own = "", ...above] = tablesOf(path).map(idOf);
    const isPart = above.some((id) => wanted.has(id)) && !above.some((id) => whole.has(id));
    const isFirst = wanted.has(own) && !whole.has(own);
    if (replace && (isPart || isFirst)) whole.add(own);
    return isPart || isFirst;
  });
}

function idOf(path: Path): string {
  return JSON.stringify(path);
}
