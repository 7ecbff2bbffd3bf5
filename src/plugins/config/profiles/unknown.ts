// A profile that the user's file does not define. It never falls back to the default.
import { runInfo, UsageError, type Context } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { unknownName } from "../../shared/unknown-name.js";
import type { ConfigFile } from "../files/config-file.js";
import type { Location } from "../location.js";
import { shown } from "../messages.js";
import { creatorsOf } from "../check.js";
import { namesIn } from "./layers.js";

/** The error for a name that is no profile's. */
export function unknownProfile(name: string, file: ConfigFile | undefined, isChosenByFile = false): UsageError {
  const message =
    isChosenByFile && file
      ? `${shown(file.path)} chooses the profile ${quote(name)}, which it does not define; name another with --profile`
      : `unknown profile ${quote(name)}`;
  return unknownName(message, name, namesIn(file));
}

/** Refuses a profile that does not exist, unless the command, or one that runs it, may make it. */
export async function refuseUnknown(name: string, file: ConfigFile | undefined, location: Location): Promise<void> {
  if (namesIn(file).includes(name) || (name && (await mayCreate(location)))) return;
  if (location.named === false) throw new UsageError(`--no-config leaves no file for the profile ${quote(name)}`);
  const source = location.profileFlag?.source;
  throw unknownProfile(name, file, source === "config" || location.profile === undefined);
}

async function mayCreate({ app, options, context }: Location): Promise<boolean> {
  const { separator } = await app.describe(context, { load: false, only: context.path });
  const creators = creatorsOf(options, separator);
  for (let line: Context | undefined = context; line; line = runInfo(line)?.outer) {
    const name = line.path.join(" ");
    if (creators.includes(name) || (name === "config set" && runInfo(line)?.origin === "plugin")) return true;
  }
  return false;
}
