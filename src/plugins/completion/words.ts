const PIECE = String.raw`'[^']*'?|"(?:\\.|[^"\\])*"?|\\.?|\([^)]*\)?`;
// Quoted text, which is kept; or a redirection's mark with the word that follows it.
const TOKEN = String.raw`${PIECE}|((?:(?<=\s)\d+|&)?(?:<<<|[<>]&|>[>|?]|<>|[<>])(?!\()\s*(?:${PIECE}|[^\s<>])*)`;

/** A line as typed, less its redirections; nothing if the cursor, at its end, is in one. */
export function withoutRedirections(line: string): string | undefined {
  if (!/[<>]/.test(line)) return line;
  let isInside = false;
  const rest = line.replace(new RegExp(TOKEN, "gs"), (token: string, redirection: string | undefined, at: number) => {
    isInside = !!redirection && at + token.length === line.length;
    return redirection ? " " : token;
  });
  return isInside ? undefined : rest;
}
