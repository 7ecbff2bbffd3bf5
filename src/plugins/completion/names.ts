/** The shells that can complete. */
export const SHELLS = ["bash", "zsh", "fish", "powershell", "nushell"] as const;

/** Starts each line of a reply to today's scripts, so that nothing which the program prints can pass for one. */
export const TAG = "::cmdrule::";
