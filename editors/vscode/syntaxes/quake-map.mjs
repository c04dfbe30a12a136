// The TextMate grammar for Quake .map files. Like the one for VMF, it carries no state.

import { comment, NUMBER, scoper } from "./common.mjs";

const r = String.raw;
const { token, captures } = scoper("quake-map");

// `\"` is an escape, except at the end of a line: paths may end in a backslash.
const TEXT = r`"(?:\\"(?!\s*$)|[^"])*+"`;
const KEY = "support.type.property-name";
const pair = (key, value, scope) => ({
  match: r`(${key})\s*(${value})`,
  captures: captures(KEY, scope),
});

export default {
  name: "Quake map",
  scopeName: "source.quake-map",
  patterns: [
    comment("quake-map"),
    token(r`^\s*;.*`, "comment.line.semicolon"),
    pair('"classname"', TEXT, "entity.name.type.class"),
    pair(TEXT, r`"[-+.\d\s]*\d\s*+"`, "constant.numeric"),
    pair(TEXT, TEXT, "string.quoted.double"),
    token('"[^"]*+"?', "string.quoted.double"),
    token(r`\b(?:patchDef|brushDef)\d?\b`, "storage.type.block"),
    token(r`${NUMBER}(?![^\s)\]])`, "constant.numeric"),
    // A material may start with a brace or a digit, so it has a scope that hides it from bracket
    // matching.
    token(r`\{[^\s"{}()/]\S*|[^\s"{}()\[\]]\S*`, "string.unquoted.material"),
  ],
};
