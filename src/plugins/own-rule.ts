/** What a program may say of the command that a plugin adds. */
export interface OwnRuleOptions {
  /** Another name for the plugin's command, and whether help leaves it out. */
  rule?: { readonly name?: string; readonly hidden?: boolean };
}
