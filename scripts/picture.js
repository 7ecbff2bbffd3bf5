// Prints docs/help.svg: examples/snap as a real zsh shows it, in a real terminal.
import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const ROOT = join(import.meta.dirname, "..");
const SIZE = { cols: 84, rows: 40 };
const [CELL_WIDTH, LINE_HEIGHT, MARGIN] = [8.4, 19, 16];
const [BACKGROUND, FOREGROUND] = ["#16181d", "#d7dae0"];
const PALETTE = ["#3f4451", "#f07178", "#98c379", "#e5c07b", "#61afef", "#c678dd", "#56b6c2", FOREGROUND];
const PATIENCE_MS = 40_000;

const home = mkdtempSync(join(tmpdir(), "cmdrule-picture-"));
try {
  process.stdout.write(draw(await record(home)));
} finally {
  rmSync(home, { recursive: true });
}

/** Types into zsh, and gives the lines of the screen. */
async function record(home) {
  const launcher =
    '#!/bin/sh\ncd "$ROOT" && exec node_modules/.bin/tsx --tsconfig examples/tsconfig.json examples/snap/main.ts "$@"\n';
  writeFileSync(join(home, "snap"), launcher, { mode: 0o755 });
  writeFileSync(join(home, ".zshrc"), "PS1='$ '; source <(snap completion zsh); clear\n");
  const env = { PATH: `${home}:${process.env.PATH}`, HOME: home, TERM: "xterm", LANG: "C.UTF-8", ROOT };
  const shell = spawn("zsh", ["--no-globalrcs"], { ...SIZE, cwd: home, env });
  const terminal = new xterm.Terminal({ ...SIZE, allowProposedApi: true });
  shell.onData((data) => terminal.write(data));

  const lines = () => Array.from({ length: SIZE.rows }, (_, row) => terminal.buffer.active.getLine(row));
  const waitFor = async (pattern) => {
    const screen = () =>
      lines()
        .map((line) => line.translateToString(true))
        .join("\n")
        .trimEnd();
    for (const deadline = Date.now() + PATIENCE_MS; !pattern.test(screen()); await setTimeout(50)) {
      if (Date.now() > deadline) throw new Error(`the screen never matched ${pattern}:\n${screen()}`);
    }
  };

  try {
    await waitFor(/^\$$/);
    shell.write("snap help copy create\r");
    await waitFor(/\n\$$/);
    shell.write("snap copy \t");
    await waitFor(/^list +-- List the copies\.$/m);
  } finally {
    shell.kill();
  }
  return lines().slice(0, lines().findLastIndex((line) => line.translateToString(true).trim()) + 1);
}

function draw(lines) {
  const [width, height] = [Math.ceil(SIZE.cols * CELL_WIDTH), lines.length * LINE_HEIGHT].map(
    (size) => size + 2 * MARGIN,
  );
  const rows = lines.map(
    (line, row) => `<text x="${MARGIN}" y="${MARGIN + 14 + row * LINE_HEIGHT}">${spansOf(line)}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" role="img">
<title>The help of one command, and Tab completion in zsh</title>
<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="${FOREGROUND}" xml:space="preserve" style="white-space: pre">
${rows.join("\n")}
</g>
</svg>
`;
}

/** One span for each run of cells that look alike. */
function spansOf(line) {
  const runs = [];
  for (const [column, character] of line.translateToString(true).trimEnd().split("").entries()) {
    const style = styleOf(line.getCell(column));
    if (runs.at(-1)?.style !== style) runs.push({ style, text: "" });
    runs.at(-1).text += { "&": "&amp;", "<": "&lt;", ">": "&gt;" }[character] ?? character;
  }
  return runs.map(({ style, text }) => (style ? `<tspan${style}>${text}</tspan>` : text)).join("");
}

function styleOf(cell) {
  return [
    cell.isFgPalette() ? ` fill="${PALETTE[cell.getFgColor() % PALETTE.length]}"` : "",
    cell.isBold() ? ' font-weight="bold"' : "",
    cell.isDim() ? ' opacity="0.6"' : "",
  ].join("");
}
