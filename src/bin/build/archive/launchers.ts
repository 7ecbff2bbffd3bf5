// The files in an archive's bin/, which start a program on the Node beside them.
import { splitLine } from "../../../text/line.js";
import type { Shebang } from "../launcher.js";

/** A text as one word of a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** `script` is a path from the archive's top. The links are followed in a subshell, so that no variable of the user's changes. */
export function shellLauncher(script: string, { variables, options }: Shebang): string {
  // `env -S` reads quotes and ${NAME} as a shell does, and gives no other character a meaning.
  const asTyped = (word: string): string => (/["']|\$\{/.test(word) ? word : shellWord(word));
  const exports = variables.map((variable) => `export ${asTyped(variable)}\n`).join("");
  const words = ['"$cmdrule_top/runtime/node"', ...options.map(asTyped), `"$cmdrule_top"/${shellWord(script)}`];
  return `#!/bin/sh
cmdrule_top=$(
  case $0 in /*) self=$0 ;; *) self=./$0 ;; esac
  while [ -L "$self" ]; do
    link=$(command -p readlink "$self" 2>/dev/null || readlink "$self") || exit
    case $link in /*) self=$link ;; *) self=\${self%/*}/$link ;; esac
  done
  cd -P "\${self%/*}/.." && pwd
) || exit
${exports}exec ${words.join(" ")} "$@"
`;
}

/** The same for cmd.exe. */
export function cmdLauncher(script: string, { variables, options }: Shebang): string {
  const quoted = (word: string): string => `"${splitLine(word).join("").replaceAll("%", "%%")}"`;
  const words = ['"%~dp0..\\runtime\\node.exe"', ...options.map(quoted), `"%~dp0..\\${script.replaceAll("/", "\\")}"`];
  const lines = [
    "@echo off",
    "setlocal",
    ...variables.map((variable) => `set ${quoted(variable)}`),
    `${words.join(" ")} %*`,
    "exit /b %errorlevel%",
  ];
  return lines.map((line) => `${line}\r\n`).join("");
}
