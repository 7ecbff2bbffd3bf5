/** The options of a plugin that adds a command. */
export interface OwnRuleOptions {
  /** Another name for the plugin's command, and whether help leaves it out. */
  rule?: { readonly name?: string; readonly hidden?: boolean };
}
