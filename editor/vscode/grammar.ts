// The TextMate grammars. Packing the extension writes each one to `dist/SCOPE.json`.
//
// A spec is TypeScript with directives, and a template is TypeScript with placeholders. Either can stand at any depth
// of TypeScript's own rules, so they are injected, and each injection needs a grammar of its own.

type Rule = Readonly<Record<string, unknown>>;

export interface Grammar extends Rule {
  readonly scopeName: string;
}

/** The scope of all text in which `#` opens a placeholder. */
const TEMPLATE = "meta.directive.argsmith";
const DIRECTIVE = "keyword.control.directive.argsmith";
const KEYWORD = "keyword.control.argsmith";
const PUNCTUATION = "punctuation.definition.template-expression.begin.argsmith";
const VARIABLE = "variable.other.constant.placeholder.argsmith";

const MODIFIERS = "export|static|public|private|protected|override|async|chain|plain|promisify|dataLast|dual";

const CONTROL =
  "import|export|from|as|default|return|throw|if|else|for|while|do|switch|case|break|continue|try|catch|finally|await|yield";

const own = (name: string): Rule => ({ include: `source.argsmith#${name}` });
const typescript = (name: string): Rule => ({ include: `source.ts#${name}` });
const token = (match: string, name: string): Rule => ({ match, name });
const captures = (...names: string[]): Rule => Object.fromEntries(names.map((name, index) => [index + 1, { name }]));

/** `words`, but not as a member (`client.with`) or as a label (`to: string`). */
const keywords = (words: string): string => String.raw`(?<![\w$#]|[^.]\.)(?:${words})(?![\w$#]|\??:)`;

function pair(begin: string, end: string, patterns: Rule[], name = "meta.brace.argsmith"): Rule {
  return { begin, end, captures: { 0: { name } }, patterns };
}

const bracketsAround = (inside: Rule): Rule[] => [
  pair("\\(", "\\)", [inside]),
  pair("\\[", "\\]", [inside]),
  pair("\\{", "\\}", [inside]),
];

/** A quote that doesn't close on its line is plain text, as in the JSX text `it's`. */
const strayQuote = { match: String.raw`'(?![^']*')|"(?![^"]*")` };
const stringsAndComments = [strayQuote, typescript("comment"), typescript("string")];
const number = token(String.raw`\b\d+\b`, "constant.numeric.argsmith");
const operator = token(String.raw`\.\.\.?|[-+*/%=!<>&|?:]+`, "keyword.operator.argsmith");
const call = token(String.raw`[\w$]+(?=[(<])`, "entity.name.function.argsmith");

/** `#( … )`, `#[HEADER]( … )`, `#if[…]( … )`, `#{ … }` and `#name`. `text` is the rule for what the round brackets hold. */
function placeholders(text: Rule, wordStart: string): Rule[] {
  return [
    token("##", "constant.character.escape.argsmith"),
    pair("#\\{", "\\}", [own("expression")], PUNCTUATION),
    pair("#\\(", "\\)", [text], PUNCTUATION),
    {
      begin: String.raw`(#(?:if|else|fold))(?=[\[(])|(#)(?=\[)`,
      beginCaptures: captures(KEYWORD, PUNCTUATION),
      end: String.raw`(?<=\))|(?=[^\[(\s])`,
      patterns: [pair("\\[", "\\]", [own("expression")], PUNCTUATION), pair("\\(", "\\)", [text], PUNCTUATION)],
    },
    token(String.raw`${wordStart}#\w+`, VARIABLE),
  ];
}

/** The directives that begin with `opening`. One ends with its line, unless a bracket is open. */
function directives(opening: string): Rule[] {
  const directive = (words: string, patterns: Rule[]): Rule => ({
    name: TEMPLATE,
    begin: String.raw`(?:^|\G)[ \t]*(${opening}(?:${words}))(?=\s|$)`,
    beginCaptures: captures(DIRECTIVE),
    end: "$",
    patterns,
  });
  const template = pair("\\{", "\\}", [own("fragment")]);
  return [
    directive("forward|apply|args", [
      token(String.raw`${keywords(MODIFIERS)}(?=\s+(?!(?:to|where|given)\s)[\w$#"'*{\[])`, "storage.modifier.argsmith"),
      {
        begin: String.raw`\b(where)\s*\(`,
        beginCaptures: captures(KEYWORD),
        end: "\\)",
        patterns: [own("expression")],
      },
      token(keywords("except|of|as|given|to|with|returns"), KEYWORD),
      own("fragment"),
    ]),
    directive("define", [
      token(String.raw`\G\s+\w+`, "entity.name.function.argsmith"),
      {
        begin: "=",
        beginCaptures: { 0: { name: "keyword.operator.argsmith" } },
        end: "$",
        patterns: [own("expression")],
      },
      template,
      own("expression"),
    ]),
    directive("overloads|expand", [token(keywords("to"), KEYWORD), template, own("expression")]),
    directive("use|include", [token(String.raw`\G\s+\w+`, "entity.name.function.argsmith"), own("expression")]),
  ];
}

const repository = {
  // The language of headers, conditions and `#{ … }`.
  expression: {
    patterns: [
      ...stringsAndComments,
      token(keywords("in|if|join|from|for"), KEYWORD),
      token(keywords("true|false"), "constant.language.argsmith"),
      number,
      call,
      token(String.raw`\w+`, VARIABLE),
      operator,
      ...bracketsAround(own("expression")),
    ],
  },
  // A template need not hold whole statements: `#(a#i: T#i)`, or a macro that writes a function's head. TypeScript's
  // rules for declarations would wait for the rest and run past the closing bracket, so only its tokens are used.
  fragment: {
    patterns: [
      ...stringsAndComments,
      token(String.raw`(?<=[^.]\.)#?[\w$]+(?![\w$(<])`, "variable.other.property.ts"),
      ...["type-primitive", "this-literal", "super-literal", "boolean-literal", "null-literal"].map(typescript),
      typescript("numeric-literal"),
      token(keywords(CONTROL), "keyword.control.ts"),
      token(keywords("function|class|interface|enum|namespace|const|let|var"), "storage.type.ts"),
      token(String.raw`${keywords("type|get|set")}(?=\s+[\w$#{])`, "storage.type.ts"),
      token(
        keywords("declare|abstract|static|public|private|protected|override|readonly|async|extends|implements"),
        "storage.modifier.ts",
      ),
      token(
        keywords("keyof|typeof|infer|instanceof|new|delete|in|of|is|asserts|satisfies"),
        "keyword.operator.expression.ts",
      ),
      token(String.raw`\b[A-Z][\w$]*`, "entity.name.type.ts"),
      call,
      token(String.raw`[$\p{L}\w]+`, "variable.other.readwrite.ts"),
      operator,
      ...bracketsAround(own("fragment")),
    ],
  },
  // In a string or a comment, quotes are plain text and only round brackets pair up.
  quoted: { patterns: [{ begin: "\\(", end: "\\)", patterns: [own("quoted")] }] },
};

const NOT_QUOTED = "-comment -string";

// `while` takes the `//` off each further line, so the rules inside see the directive as in a spec.
const region = {
  name: "meta.region.argsmith",
  begin: String.raw`^[ \t]*(//)(?=[ \t]*@argsmith(?:\s|$))`,
  while: String.raw`^[ \t]*(//)`,
  captures: captures("comment.line.double-slash.ts"),
  patterns: [
    ...directives(String.raw`@argsmith[ \t]+(?:loose[ \t]+)?@?`),
    // An import, or a directive whose word is still being typed.
    {
      begin: String.raw`\G[ \t]*(@argsmith)(?=\s|$)`,
      beginCaptures: captures(DIRECTIVE),
      end: "$",
      patterns: [own("fragment")],
    },
    token(String.raw`\G.+`, "comment.line.double-slash.ts"),
  ],
};

export const grammars: readonly Grammar[] = [
  { scopeName: "source.argsmith", patterns: [{ include: "source.ts" }], repository },
  { scopeName: "source.argsmith.tsx", patterns: [{ include: "source.tsx" }] },
  {
    scopeName: "argsmith.directives",
    injectionSelector: `L:source.argsmith ${NOT_QUOTED}, L:${TEMPLATE} ${NOT_QUOTED}`,
    patterns: directives("@"),
  },
  {
    scopeName: "argsmith.regions",
    injectionSelector: `L:source.ts ${NOT_QUOTED} -${region.name}, L:source.tsx ${NOT_QUOTED} -${region.name}`,
    patterns: [region],
  },
  {
    scopeName: "argsmith.placeholders",
    injectionSelector: `L:${TEMPLATE} ${NOT_QUOTED}`,
    // After a member dot, `#items` is a private name.
    patterns: placeholders(own("fragment"), String.raw`(?<![^.]\.)`),
  },
  {
    scopeName: "argsmith.quoted-placeholders",
    injectionSelector: `L:${TEMPLATE} comment, L:${TEMPLATE} string`,
    patterns: placeholders(own("quoted"), ""),
  },
];
