import { CommandError } from "cmdrule";

export interface Issue {
  id: number;
  title: string;
  state: "open" | "closed";
}

export interface Connection {
  host: string;
  token: string;
  signal?: AbortSignal;
  log?: (level: number, text: string) => void;
}

export async function request<T>({ host, token, signal, log }: Connection, method: string, path: string): Promise<T> {
  if (!token) throw new CommandError("you are not logged in; run hub login --with-token -");
  const url = new URL(path, host);
  log?.(1, `${method} ${url.href}`);
  const response = await fetch(url, { method, signal, headers: { authorization: `Bearer ${token}` } });
  log?.(2, `${response.status} ${response.statusText}`);
  if (response.status === 401) throw new CommandError(`${url.host} refused the token`);
  if (!response.ok) throw new CommandError(`${method} ${path} failed with the status ${response.status}`);
  return (await response.json()) as T;
}

export function issuesOf(repo: string) {
  return `/repos/${encodeURIComponent(repo)}/issues`;
}
