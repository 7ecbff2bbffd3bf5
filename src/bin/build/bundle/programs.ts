import { join } from "node:path";
import { CommandError } from "../../../index.js";
import { binsOf, sourceOf, type Project } from "../../project/project.js";

/** One `bin` of a project. */
export interface Bin {
  /** The command that runs it. */
  readonly name: string;
  /** The path of its launcher, from the project's root. */
  readonly path: string;
  readonly source: string;
}

/** The programs that package.json names. */
export function programsOf(project: Project): Bin[] {
  const bins = Object.entries(binsOf(project));
  if (!bins.length)
    throw new CommandError('package.json has no bin; add one, as in "bin": { "myapp": "dist/main.js" }');
  return bins.map(([name, path]) => {
    const [, stem] = /^dist\/(.+)\.[cm]?js$/.exec(path) ?? [];
    if (!stem)
      throw new CommandError(`the bin ${path} is not a JavaScript file in dist/; name one there, such as dist/main.js`);
    const source = sourceOf(join(project.root, "src", `${stem}.js`));
    if (!source) throw new CommandError(`the bin ${path} has no source; write src/${stem}.ts`);
    return { name, path, source };
  });
}
