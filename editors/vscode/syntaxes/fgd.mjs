// The TextMate grammar for FGD, the union of all dialects.
//
// Text is usually unfinished, so every region also ends where the next declaration starts, and
// those inside a body end at the next member. An unclosed bracket or quote then miscolours
// a few lines at most.

import { comment, scoper } from "./common.mjs";

const r = String.raw;
const { token, captures, scope } = scoper("fgd");
const include = (...names) => names.map((name) => ({ include: `#${name}` }));

const WORD = r`[^\s"'()\[\]{}:;,=+@#/][^\s"()\[\]{}:;,=+/]*+`;
const IDENTIFIER = r`[A-Za-z_]\w*+`;
const STRING = r`"(?:[^"\\]|\\.)*+"`;
const TAGS = r`\[[\w\s,+!-]*+\]`;
const TYPE = r`[\w:/.&]*+`;

const NEXT_DECLARATION = r`(?=^\s*@(?!(?i:resources)\b)[A-Za-z])`;
const NEXT_MEMBER = r`(?=^\s*(?:(?i:input|output)\s+)?${WORD}\s*(?:${TAGS}\s*)?\(\s*\*?\w${TYPE}\s*\)\s*(?:[:=\[{]|$|readonly|report))`;
const BODY_END = r`(?=^\s*\]\s*$)`;
const BODY_START = r`(?=^\s*\[\s*$)`;
// Not `==`, and not the `key = "value"` of TrenchBroom's old model syntax.
const CLASS_NAME = r`(?<![=!<>])(?==\s*[A-Za-z_])`;
// Hammer and TrenchBroom have no escapes, so a path may end in a backslash.
const FIELD_END = r`\s*(?:$|//|[\[\])]\s*$|[:+]\s*(?:["\d:-]|$))`;

const OTHER_DIRECTIVES =
  "include|mapsize|MaterialExclusion|AutoVisGroup|Main|version|colorvar|snippet|resources|" +
  "exclude|EntityGroup|VisGroupFilter|gridnav|helpinfo";

const until = (...ends) => [...ends, NEXT_DECLARATION].join("|");
const tags = { patterns: include("tags") };

const call = (names, name, patterns) => ({
  begin: r`\b(${names})\s*(${TAGS})?\s*(\()`,
  beginCaptures: captures(name, tags, "punctuation.section.parens.begin"),
  end: until(r`(\))`, CLASS_NAME, BODY_START),
  endCaptures: captures("punctuation.section.parens.end"),
  name: scope("meta.helper"),
  patterns: include("comment").concat(patterns),
});

const quoted = (rule) => ({
  name: scope("string.quoted.double"),
  beginCaptures: captures("punctuation.definition.string.begin"),
  endCaptures: captures("punctuation.definition.string.end"),
  ...rule,
});

const escape = (pattern) => token(pattern, "constant.character.escape");

const repository = {
  comment: comment("fgd"),

  string: {
    patterns: [
      // The quotes on this line pair up when `\"` is read as an escape.
      quoted({
        begin: r`(")(?=(?:[^"\\]|\\.)*+"(?:[^"/]|/(?!/)|${STRING})*+(?://|$))`,
        end: '(")',
        patterns: [escape(r`\\[nt"\\]`)],
      }),
      quoted({
        begin: '(")',
        end: until('(")', NEXT_MEMBER, BODY_END, BODY_START),
        patterns: [escape(r`\\[nt\\]|\\"(?!${FIELD_END})`)],
      }),
    ],
  },

  number: token(
    r`(?<![\w.])[-+]?(?:\d*\^\d+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?)(?![\w])`,
    "constant.numeric",
  ),

  tags: {
    match: r`(\[)([\w\s,+!-]*+)(\])`,
    captures: captures(
      "punctuation.definition.tag.begin",
      { patterns: [token("[+!-]", "keyword.operator"), token(r`\w+`, "entity.name.tag")] },
      "punctuation.definition.tag.end",
    ),
  },

  snippetUse: {
    match: r`(?i)(#snippet)\b(?:\s+(keyvalue|kv|input|output)(?=\s+[\w"]))?(?:\s+(\w+|${STRING}))?`,
    captures: captures("keyword.control.snippet", "storage.type", "variable.other.constant"),
  },

  value: {
    patterns: [
      ...include("comment", "string", "snippetUse", "number"),
      token(r`\+`, "keyword.operator.concatenation"),
      token("[:,]", "punctuation.separator"),
    ],
  },

  directive: {
    patterns: [
      {
        match: r`(?i)(@snippet)\s+(\w+)(?:\s+(replace)(?=\s+[\w"]))?(?:\s+(\w+|${STRING}))?`,
        captures: captures(
          "keyword.control.directive",
          "storage.type",
          "storage.modifier",
          "variable.other.constant",
        ),
      },
      {
        match: r`(?i)(@exclude)\s+(${WORD})`,
        captures: captures("keyword.control.directive", "entity.name.type.class"),
      },
      {
        match: r`(?i)(@colorvar)\s+(${WORD})`,
        captures: captures("keyword.control.directive", "variable.other.constant"),
      },
      token(r`(?i)@(?:${OTHER_DIRECTIVES})\b`, "keyword.control.directive"),
    ],
  },

  class: {
    name: scope("meta.class"),
    begin: r`(@\s*${IDENTIFIER})`,
    beginCaptures: captures("storage.type.class"),
    end: until(r`(\])`),
    endCaptures: captures("punctuation.section.brackets.end"),
    patterns: include("comment", "helper", "classTail", "body", "value"),
  },

  helper: {
    patterns: [
      call("(?i:base|aliasof)", "support.function.helper", [
        token(WORD, "entity.name.type.class.inherited"),
        token(",", "punctuation.separator"),
      ]),
      call("(?i:appliesto)", "support.function.helper", [
        token("[+!-]", "keyword.operator"),
        token(r`\w+`, "entity.name.tag"),
      ]),
      call(IDENTIFIER, "support.function.helper", include("expression")),
      token(IDENTIFIER, "support.function.helper"),
      ...include("parentheses", "dictionary"),
    ],
  },

  parentheses: {
    begin: r`\(`,
    end: until(r`\)`, CLASS_NAME, BODY_START),
    patterns: include("expression"),
  },

  // Helper arguments. TrenchBroom's expression language covers all the plainer forms.
  expression: {
    patterns: [
      ...include("comment"),
      token(r`(?:${STRING}|${IDENTIFIER})(?=\s*:)`, "support.type.property-name"),
      token(r`'(?:[^'\\]|\\.)*+'`, "string.quoted.single"),
      token(r`[A-Za-z_][\w.]*+(?:/[\w.-]++)++`, "string.unquoted.path"),
      ...include("string", "number", "parentheses"),
      token(r`\b(?:true|false|null)\b`, "constant.language"),
      token(IDENTIFIER, "variable.other.property"),
      token("->", "keyword.control.case"),
      token(r`\.\.|&&|\|\||<<|>>|[=!<>]=?|[-+*/%~&|^]`, "keyword.operator"),
      token("[:,]", "punctuation.separator"),
    ],
  },

  classTail: {
    begin: "(=)",
    beginCaptures: captures("keyword.operator.assignment"),
    end: until(r`(?=[\[\]])`),
    patterns: [
      ...include("comment", "string", "snippetUse"),
      token(WORD, "entity.name.type.class"),
      ...include("value"),
    ],
  },

  body: {
    name: scope("meta.body"),
    begin: r`(\[)`,
    beginCaptures: captures("punctuation.section.brackets.begin"),
    end: until(r`(?=\])`),
    patterns: include(
      "comment",
      "resources",
      "member",
      "list",
      "attributes",
      "dictionary",
      "value",
    ),
  },

  member: {
    patterns: [
      {
        match: r`(?<![\w.-])((?i:input|output))\s+(${WORD})(?:\s*(${TAGS}))?(?:\s*\(\s*(${TYPE})\s*\)?)?`,
        captures: captures("keyword.other.io", "entity.name.function", tags, "support.type"),
      },
      {
        match: r`(?:\b(key)\s+)?(${WORD}|${STRING})\s*(${TAGS})?\s*\(\s*(\*)?(${TYPE})\s*\)?`,
        captures: captures(
          "keyword.other.key",
          "variable.other.property",
          tags,
          "storage.modifier",
          "support.type",
        ),
      },
      token(r`(?i)(?<![\w.-])(?:readonly|report|editor)(?![\w.-])`, "storage.modifier"),
    ],
  },

  list: {
    begin: r`(=)(?!\s*#)`,
    beginCaptures: captures("keyword.operator.assignment"),
    end: until(r`(\])`, NEXT_MEMBER),
    endCaptures: captures("punctuation.section.brackets.end"),
    patterns: [
      ...include("comment"),
      {
        name: scope("meta.list"),
        begin: r`(\[)`,
        beginCaptures: captures("punctuation.section.brackets.begin"),
        end: until(r`(?=\])`, NEXT_MEMBER),
        patterns: [...include("tags", "value"), token(WORD, "string.unquoted")],
      },
    ],
  },

  resources: {
    begin: r`(?i)(@resources)\b`,
    beginCaptures: captures("keyword.control.directive"),
    end: until(r`\]`),
    patterns: [
      ...include("comment"),
      {
        begin: r`\[`,
        end: until(r`(?=\])`),
        patterns: [...include("tags", "value"), token(IDENTIFIER, "support.type")],
      },
    ],
  },

  attributes: {
    name: scope("meta.attributes"),
    begin: r`\[`,
    end: until(r`\]`, NEXT_MEMBER),
    patterns: [...include("value"), token(IDENTIFIER, "entity.other.attribute-name")],
  },

  dictionary: {
    name: scope("meta.dictionary"),
    begin: r`\{`,
    end: until(r`\}`, NEXT_MEMBER),
    patterns: [
      ...include("value", "dictionary"),
      token(r`\b(?:true|false|null)\b`, "constant.language"),
      token(IDENTIFIER, "entity.other.attribute-name"),
    ],
  },
};

export default {
  name: "FGD",
  scopeName: "source.fgd",
  // Directives other than classes open no region: what follows them is coloured token by token.
  patterns: include("comment", "directive", "class", "member", "tags", "dictionary", "value"),
  repository,
};
