/** Builders for TextMate rules whose scope names end in `suffix`. */
export function scoper(suffix) {
  const scope = (name) => `${name}.${suffix}`;
  return {
    scope,
    token: (match, name) => ({ match, name: scope(name) }),
    /** One argument per group: a scope name, or a rule for the group's text. */
    captures: (...groups) =>
      Object.fromEntries(
        groups.map((group, index) => [
          index + 1,
          typeof group === "string" ? { name: scope(group) } : group,
        ]),
      ),
  };
}

export function comment(suffix) {
  const { scope, captures } = scoper(suffix);
  return {
    match: "(//).*",
    name: scope("comment.line.double-slash"),
    captures: captures("punctuation.definition.comment"),
  };
}

export const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
