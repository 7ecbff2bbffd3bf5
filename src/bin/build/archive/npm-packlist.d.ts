declare module "npm-packlist" {
  /** The paths that `npm pack` would ship. The tree stands for one of Arborist's. */
  export default function packlist(
    tree: { path: string; package: object; isProjectRoot: boolean; edgesOut: Map<string, never> },
    options: { path: string; prefix?: string | undefined; workspaces?: string[] },
  ): Promise<string[]>;
}
