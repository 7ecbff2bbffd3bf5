// A project with one command for each use of a real package.
import { must, ROOT, TARBALL } from "./sandbox.js";
import { project, returning } from "./shipping.js";

const OURS = require(`${ROOT}/package.json`).devDependencies;
const ours = (...names) => Object.fromEntries(names.map((name) => [name, OURS[name]]));

/** By command: the packages that it needs, its imports, and what it returns. */
export const USES: Record<string, [Record<string, string>, string, string]> = {
  zod: [ours("zod"), 'import { z } from "zod";', 'z.string().parse("zod")'],
  yaml: [ours("yaml"), 'import { parse } from "yaml";', 'parse("a: [1]")'],
  chalk: [{ chalk: "5.6.2" }, 'import { Chalk } from "chalk";', 'new Chalk({ level: 1 }).red("x")'],
  execa: [{ execa: "9.6.0" }, 'import { execa } from "execa";', '(await execa("/bin/sh", ["-c", "echo hi"])).stdout'],
  clack: [ours("@clack/prompts"), 'import * as clack from "@clack/prompts";', "typeof clack.text"],
  server: [
    ours("@modelcontextprotocol/server"),
    'import { McpServer } from "@modelcontextprotocol/server"; import * as stdio from "@modelcontextprotocol/server/stdio";',
    "typeof McpServer + Object.keys(stdio).length",
  ],
  shelljs: [{ shelljs: "0.10.0" }, 'import shell from "shelljs";', 'shell.exec("echo hi", { silent: true }).stdout'],
  figlet: [{ figlet: "1.13.0" }, 'import figlet from "figlet";', 'figlet.textSync("hi")'],
  sql: [{ "sql.js": "1.17.0" }, 'import init from "sql.js";', 'new (await init()).Database().exec("select 1")'],
  jsonc: [ours("jsonc-parser"), 'import jsonc from "jsonc-parser";', 'jsonc.parse("[1,]")'],
  pino: [
    { pino: "10.4.0" },
    'import pino from "pino";',
    'pino({ base: null, timestamp: false }, pino.transport({ target: "pino/file" })).info("hi")',
  ],
  bcrypt: [
    { bcrypt: "6.0.0" },
    'import bcrypt from "bcrypt";',
    'String(bcrypt.compareSync("a", bcrypt.hashSync("a", 4)))',
  ],
  ink: [
    { ink: "6.8.0", react: "19.3.1" },
    'import { renderToString, Text } from "ink"; import { createElement, useState } from "react";',
    'renderToString(createElement(() => createElement(Text, null, useState("hooked")[0])))',
  ],
};

export const SOUND = ["zod", "yaml", "chalk", "execa", "@clack/prompts", "@modelcontextprotocol/server"];
export const TROUBLED = ["shelljs", "figlet", "sql.js", "jsonc-parser", "pino", "bcrypt", "ink"];

/** A project outside the sight of this repository's packages, with those of some uses as development dependencies. */
export function installedProject(names: string[], [manager, ...words]: string[]) {
  const files = names.map((name) => [`src/commands/${name}.ts`, returning(USES[name][2], USES[name][1])]);
  const devDependencies = Object.assign(
    { cmdrule: `file:${TARBALL}`, ...ours("rolldown", "@swc/core", "@oxc-node/core") },
    ...names.map((name) => USES[name][0]),
  );
  const cwd = project(Object.fromEntries(files), { devDependencies }, {}, process.env.SANDBOX);
  must(manager, words, cwd);
  return cwd;
}
