/** Where `updateNotice` learns of a new version, and what it advises. */
export interface UpdateNoticeOptions {
  /** Gives the newest version. It is called in a copy of the program, which is ended soon after the signal aborts. */
  latest(signal: AbortSignal): string | undefined | PromiseLike<string | undefined>;
  /** How to upgrade, such as `Run: npm install -g tool`. */
  how?: string;
}

/** Tells a copy of the program to look for a new version. Its two lines are the program's name and the folder for the answer. */
export const CHECK_VARIABLE = "CMDRULE_UPDATE_CHECK";
