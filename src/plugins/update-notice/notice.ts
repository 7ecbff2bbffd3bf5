// What a run does after its command: it shows what an earlier check found, and starts the next.
import parse from "semver/functions/parse.js";
import { builtin } from "../../host/builtin.js";
import { selfCommand } from "../../host/self-command.js";
import { directories, type Context, type PluginHost } from "../../index.js";
import { isQuiet } from "../shared/levels.js";
import { info } from "../shared/status.js";
import { CHECK_VARIABLE, type UpdateNoticeOptions } from "./options.js";
import { readRecord, takeTurn } from "./records.js";

/** Prints the notice, if a newer version is known and the day's turn is free. */
export function notify({ name, version }: PluginHost, { how }: UpdateNoticeOptions, context: Context): void {
  const folder = folderOf(context);
  const [own, latest] = [parse(version), parse(folder && readRecord(folder, "latest"))];
  if (!folder || !own || !latest || latest.compare(own) <= 0) return;
  if (latest.prerelease.length && !own.prerelease.length) return;
  if (isQuiet(context) || !takeTurn(folder, "shown")) return;
  info(context, `${name} ${latest.version} is out; you have ${own.version}.${how ? `\n${how}` : ""}`);
}

/** Starts the day's check in a copy of the program, since a request in this process could hold up its exit. */
export function startCheck(program: string, context: Context): void {
  const folder = folderOf(context);
  if (!folder || !takeTurn(folder, "checked")) return;
  const [executable, ...words] = selfCommand();
  // A debugger would stop the copy for good. If the copy lacks this plugin, help is all that it runs.
  const args = [...words.filter((word) => !word.startsWith("--inspect")), "--help"];
  const env = { ...context.env, [CHECK_VARIABLE]: `${program}\n${folder}` };
  builtin("node:child_process")
    .spawn(executable, args, { env, detached: true, stdio: "ignore", windowsHide: true })
    .on("error", () => {})
    .unref();
}

function folderOf(context: Context): string | undefined {
  const { state } = directories(context);
  return state && builtin("node:path").join(state, "update-notice");
}
