// VS Code reads a little markup in places that look like plain text.

/** For a notification, where `[a](b)` would be a link, and may be one that runs a command. */
export const withoutLinks = (text: string) => text.replaceAll("](", "]\u200b(");

/** For a list to pick from, where `$(name)` would be an icon. */
export const withoutIcons = (text: string) => text.replaceAll("$(", "\\$(");
