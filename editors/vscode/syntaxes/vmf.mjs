// The TextMate grammar for VMF. Maps run to megabytes, so no rule carries state between lines:
// any line can be coloured at once.

import { comment, NUMBER, scoper } from "./common.mjs";

const r = String.raw;
const { token, captures } = scoper("vmf");

const TEXT = '"[^"]*+"';
const KEY = "support.type.property-name";
const pair = (key, value, ...scopes) => ({
  match: r`(${key})\s*${value}`,
  captures: captures(...scopes),
});

// The fields of a connection are split by ESC if there is one, and by commas otherwise.
const connection = (separator) => {
  const field = `[^"${separator}]*+`;
  return pair(
    TEXT,
    `(")(${field})${separator}(${field})${separator}(${field})${separator}` +
      `(${NUMBER})${separator}(${NUMBER})(")`,
    "entity.name.function.output",
    "string.quoted.double",
    "variable.other.target",
    "entity.name.function.input",
    "string.unquoted.parameter",
    "constant.numeric",
    "constant.numeric",
    "string.quoted.double",
  );
};

export default {
  name: "VMF",
  scopeName: "source.vmf",
  patterns: [
    comment("vmf"),
    pair('"(?i:classname)"', `(${TEXT})`, KEY, "entity.name.type.class"),
    pair(TEXT, r`("[-+.\de\s()\[\]]*\d[\s)\]]*+")`, KEY, "constant.numeric"),
    connection(r`\x1b`),
    connection(","),
    pair(TEXT, `(${TEXT})`, KEY, "string.quoted.double"),
    token('"[^"]*+"?', "string.quoted.double"),
    token(r`[A-Za-z_]\w*`, "storage.type.block"),
  ],
};
