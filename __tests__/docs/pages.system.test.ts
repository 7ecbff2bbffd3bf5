// The links of the manual, and the files in it that scripts make.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PAGES } from "../support/manual.js";
import { BARE, describeWith, node, printed, ROOT } from "../support/sandbox.js";

const INSTALLED = join(BARE, "node_modules/cmdrule");
const read = (page: string) => readFileSync(join(INSTALLED, page), "utf8");
const proseOf = (page: string) => read(page).replace(/^```.*?^```$/gms, "");

function anchorsOf(page: string) {
  const titles = proseOf(page).match(/(?<=^#+ ).*/gm) ?? [];
  return titles.map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each([...PAGES, "CONTRIBUTING.md"])("every link and anchor in %s works in the installed package", (page) => {
  const isBroken = ([, file, anchor]: string[]) => {
    const path = file ? join(dirname(page), file) : page;
    return (
      !existsSync(join(INSTALLED, path)) || (anchor && anchorsOf(path).filter((one) => one === anchor).length !== 1)
    );
  };
  expect([...proseOf(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].filter(isBroken).map(([link]) => link)).toEqual(
    [],
  );
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("the API reference is what npm run docs writes", () => {
  expect(node(["scripts/api.js", join(INSTALLED, "dist/types")], { cwd: ROOT })).toEqual(
    printed(read("docs/reference/api.md")),
  );
});

test("the API reference has the signature of every export", () => {
  const entries = ["index", "plugins", "functions", "scan"].map((name) => read(`dist/types/${name}.d.cts`));
  const names = entries.flatMap((text) => text.slice(text.lastIndexOf("export {")).match(/\w+(?=,| \})/g)!);
  const page = read("docs/reference/api.md");
  expect(names.length).toBeGreaterThan(50);
  expect(names.filter((name) => !new RegExp(`^(declare \\w+|interface|type) ${name}\\b`, "m").test(page))).toEqual([]);
});

describeWith("zsh")("the picture", () => {
  test("is what npm run docs writes", () => {
    expect(node(["scripts/picture.js"], { cwd: ROOT })).toEqual(printed(read("docs/help.svg")));
  });
});
