// Puts a script where its shell finds it. A start-up file is never edited.
import { builtin } from "../../host/builtin.js";
import { onMacOs, onWindows } from "../../host/facts.js";
import { homeIn } from "../../host/home.js";
import { CommandError, type Context } from "../../index.js";
import { escapeControls, printable } from "../../text/escape.js";
import { replaceFile } from "../shared/file.js";
import { posixQuote } from "./scripts.js";
import { quoteForPowerShell, type Shell } from "./shells.js";

const SIGNATURE = "# The -install flag of this program wrote this file, and will replace it.";

interface Destination {
  readonly file: string;
  /** What the user must still do, if the shell may not load the file by itself. */
  readonly step?: string;
}

/** Writes the script, and says what was done. A file that something else wrote is left as it is. */
export function install(shell: Shell, program: string, script: string, { env }: Context): string {
  const fs = builtin("node:fs");
  const { file, step = "Open a new shell to use it." } = destinationOf(shell, program, env);
  const isTaken = fs.lstatSync(file, { throwIfNoEntry: false });
  if (isTaken && !(isTaken.isFile() && fs.readFileSync(file, "utf8").includes(SIGNATURE))) {
    throw new CommandError(
      `${printable(file, Infinity)} is there already, and this program did not write it; move it away first`,
    );
  }
  replaceFile(file, `${script}\n${SIGNATURE}\n`);
  return escapeControls(`Wrote ${file}\n${step}`);
}

function destinationOf(shell: Shell, program: string, env: Context["env"]): Destination {
  const paths = builtin("node:path");
  const isAbsolute = (path: string): boolean => paths.isAbsolute(path);
  const name = paths.basename(program);
  // A relative path in one of these variables is not valid, and is passed over.
  const folderIn = (variable: string): string | undefined => [env[variable] ?? ""].find(isAbsolute);
  const home = homeIn(env) || builtin("node:os").homedir();
  const config = folderIn("XDG_CONFIG_HOME") ?? paths.join(home, ".config");
  const data = folderIn("XDG_DATA_HOME") ?? paths.join(home, ".local/share");
  switch (shell) {
    case "bash": {
      const own = env.BASH_COMPLETION_USER_DIR?.split(":").find(isAbsolute);
      const file = paths.join(own ?? paths.join(data, "bash-completion"), "completions", name);
      return {
        file,
        step: `The package bash-completion loads it in each new shell. Without that, add this line to ~/.bashrc:\n  source ${posixQuote(file)}`,
      };
    }
    case "zsh": {
      const folder = folderIn("ZDOTDIR") ?? home;
      const file = paths.join(folder, ".zfunc", `_${name}`);
      return { file, step: `Add this line to ${paths.join(folder, ".zshrc")}:\n  source ${posixQuote(file)}` };
    }
    case "fish":
      return { file: paths.join(config, "fish/completions", `${name}.fish`) };
    case "powershell": {
      const file = paths.join(config, "powershell/completions", `${name}.ps1`);
      return { file, step: `Add this line to the file that $PROFILE names:\n  . ${quoteForPowerShell(file)}` };
    }
    case "nushell": {
      const native = onWindows()
        ? folderIn("APPDATA")
        : onMacOs()
          ? paths.join(home, "Library/Application Support")
          : undefined;
      return {
        file: paths.join(folderIn("XDG_CONFIG_HOME") ?? native ?? config, "nushell/autoload", `${name}-completion.nu`),
      };
    }
  }
}
