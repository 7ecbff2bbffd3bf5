import { builtin } from "../../../host/builtin.js";
import { readFile } from "../../../host/read.js";
import { CommandError, UsageError } from "../../../index.js";
import { decode } from "../../../text/decode.js";
import { quote } from "../../../text/escape.js";
import { naming, parseFile, type ConfigFile } from "../files/config-file.js";
import { isPlainObject, valueOf, type ConfigValue } from "../formats/data.js";
import { isList, isScalar, isTable, LARGEST, overLimit, type Value } from "../formats/document.js";
import { formatOf } from "../formats/parse.js";
import { shown } from "../messages.js";
import { nest, startsWith, type Outline, type Path } from "./outline.js";
import { spliceBytes, type Splice } from "./source-text.js";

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

  /** Gives a value to the setting with these keys, and makes the tables above it. */
  set(keys: Path, data: ConfigValue): Promise<void> {
    const path = [...this.file.above, ...keys];
    return this.#checked(path, async () => {
      await this.#put(path, data);
      return isSame(valueAt(this.file.root, path), valueOf(data));
    });
  }

  /** Removes the first setting with these keys. */
  remove(keys: Path): Promise<void> {
    const path = [...this.file.above, ...keys];
    const count = (): number => valuesAt(this.file.root, path).length;
    return this.#checked(path, async () => {
      const before = count();
      await this.#cut(path);
      return count() < before;
    });
  }

  async #put(path: Path, data: ConfigValue): Promise<void> {
    const old = valueAt(this.file.root, path);
    if (old !== undefined && isSame(old, valueOf(data))) return;
    // A table is changed key by key, which keeps its layout.
    if (old && isTable(old) && isPlainObject(data) && Object.keys(data).length) {
      for (const [key, item] of Object.entries(data)) await this.#put([...path, key], item);
      for (const [key] of old.entries) if (!Object.hasOwn(data, key)) await this.#cut([...path, key]);
      return;
    }
    const isOpen = (at: Path): boolean => at.length === path.length || valueAt(this.file.root, at) === null;
    const entry = (await this.#outline()).entries.findLast((one) => startsWith(path, one.path) && isOpen(one.path));
    if (entry?.replace) return this.#splice(entry.replace(nest(path.slice(entry.path.length), data)));
    if (old !== undefined) await this.#cut(path);
    const { tables, entries } = await this.#outline();
    const above = tables.filter((table) => startsWith(path.slice(0, -1), table.path));
    const nearest = above.reduce((best, table) => (table.path.length >= best.path.length ? table : best));
    // A key on the way holds no table of its own, as when it is an alias. Nothing is written, so the check fails.
    if (entries.some((one) => one.path.length > nearest.path.length && startsWith(path, one.path))) return;
    await this.#splice(nearest.add(path.slice(nearest.path.length), data));
  }

  /** A table of TOML's may have no entry of its own, and be spread over several. */
  async #cut(path: Path): Promise<void> {
    for (;;) {
      const below = (await this.#outline()).entries.filter((entry) => startsWith(entry.path, path));
      const whole = below.find((entry) => entry.path.length === path.length && entry.replace);
      const entry = whole ?? below.at(-1);
      if (entry) await this.#splice(entry.remove());
      if (whole || !entry) return;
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

  #splice(splices: readonly Splice[]): Promise<void> {
    this.bytes = spliceBytes(this.bytes, splices);
    if (this.bytes.length > LARGEST) throw overLimit("the config file would be larger than 4 MB");
    return this.#read();
  }

  async #read(): Promise<void> {
    this.file = await parseFile(this.#path, decode(this.bytes), builtin("node:path").dirname(this.#path), this.#key);
  }
}

/** A key may stand twice in a table. */
function valuesAt(value: Value, [first, ...rest]: Path): Value[] {
  if (first === undefined) return [value];
  return isTable(value) ? value.entries.flatMap(([key, item]) => (key === first ? valuesAt(item, rest) : [])) : [];
}

function valueAt(value: Value, path: Path): Value | undefined {
  return valuesAt(value, path).at(-1);
}

function leavesOf(value: Value, path: Path): [Path, Value][] {
  return isTable(value) ? value.entries.flatMap(([key, item]) => leavesOf(item, [...path, key])) : [[path, value]];
}

function isSame(one: Value | undefined, other: Value): boolean {
  return one !== undefined && JSON.stringify(comparable(one)) === JSON.stringify(comparable(other));
}

/** A value as plain data, without the order of its keys. */
function comparable(value: Value): unknown {
  if (isList(value)) return { items: Array.from(value.items, comparable) };
  if (isTable(value))
    return value.entries.map(([key, item]) => [key, comparable(item)] as const).sort(([a], [b]) => (a < b ? -1 : 1));
  if (!isScalar(value)) return value;
  // TOML's parser respells a large float.
  return `${value.kind}:${value.kind === "number" && /e/.test(value.text) ? Number(value.text) : value.text}`;
}
