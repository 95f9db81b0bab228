import { didYouMean, entry } from "./entry.js";

const quoted = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(", ");
const choices = (what: string, names: readonly string[]): string =>
  names.length > 0 ? `The ${what} are ${quoted(names.slice(0, 20))}.` : `There are no ${what}.`;

function counted([least, most]: readonly [number, number]): string {
  const count = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return `${count} argument${/^(?:at least )?1$/.test(count) ? "" : "s"}`;
}

const syntax = {
  expected: entry(
    "A directive, a list or an expression has something else where this must stand.",
    (what: string, found: string | undefined) => ({
      message: `Expected ${what}, but found ${found === undefined ? "nothing" : `\`${found}\``}.`,
      fix:
        found === undefined
          ? "A directive ends with its line, unless a bracket is open."
          : found === "#"
            ? "Inside an expression or a header, a name needs no `#`."
            : undefined,
    }),
  ),
  unclosed: entry(
    "A bracket, a string or a comment opens and never closes. A placeholder that opens in a string or a comment must close there.",
    (opener: string) => ({
      message: `This ${opener === "`" ? "backtick" : `\`${opener}\``} is never closed.`,
    }),
  ),
  "mismatched-bracket": entry(
    "Brackets in a directive must pair up, also in a regex literal and in JSX text.",
    (opener: string, closer: string, line: number) => ({
      message: `This \`${closer}\` doesn't close the \`${opener}\` on line ${line}.`,
      fix: `Close the \`${opener}\` first. For a bracket that is only text, write \`#{"${opener}"}\` or \`#{"${closer}"}\`.`,
    }),
  ),
  "unknown-directive": entry(
    "The word after `// @argsmith` is no directive. In a spec file, `@argsmith WORD` is kept for later directives.",
    (word: string, near: string | undefined) => ({
      message: `\`${`@argsmith ${word}`.trim()}\` is no directive.`,
      fix: didYouMean(near) ?? "The directives are args, forward, overloads, apply, expand, define, use and include.",
    }),
  ),
  "almost-a-directive": entry(
    "A comment opens almost like a directive, as `// @Argsmith expand` or `/* @argsmith expand` do. It would be passed over, and its region deleted.",
    (opening: string, word: string) => ({
      message: `\`${opening}\` opens no directive.`,
      fix: `Write \`// @argsmith ${word}\`. To turn a directive off, put a second \`// \` before it.`,
    }),
  ),
  "unknown-modifier": entry(
    "`@forward` and `@apply` take only the modifiers that they list.",
    (word: string, allowed: readonly string[], near: string | undefined) => ({
      message: `\`${word}\` is no modifier of this directive.`,
      fix: didYouMean(near) ?? choices("modifiers", allowed),
    }),
  ),
  "misplaced-clause": entry(
    "A clause or a modifier stands where it has no meaning.",
    (clause: string, reason: string) => ({
      message: `\`${clause}\` can't stand here: ${reason}.`,
    }),
  ),
  "bare-target": entry(
    "A target is a name or `this`, followed by `.name`, `.#name`, `[…]` or `(…)`. Any other expression goes in round brackets.",
    () => ({
      message: "A target can't go on like this without brackets.",
      fix: "Put that part in round brackets, as in `(this.inner!).send`.",
    }),
  ),
  "syntax-error": entry(
    "The file, or what a template writes, is not valid TypeScript. For a template, the error points at the piece that wrote the text, and names the rung.",
    (reason: string, written?: string) => ({
      message: written === undefined ? `${reason}.` : `${reason}, where this writes \`${written}\`.`,
    }),
  ),
  "misplaced-directive": entry("What the directive writes can't stand in its place.", (reason: string) => ({
    message: reason,
  })),
  "missing-separator": entry("In an object literal or an enum, the member before a directive needs its comma.", () => ({
    message: "The member before this directive doesn't end in a comma.",
    fix: "Add the comma.",
  })),
};

const names = {
  "unknown-name": entry(
    "No variable, definition or built-in has this name. In a string or a comment, such a `#word` stays as it is.",
    (name: string, near: string | undefined, inTemplate: boolean, isTypeScript: boolean) => ({
      message: `Nothing is named \`${name}\` here.`,
      fix: isTypeScript
        ? `\`${name}\` is a name of your TypeScript, which argsmith never runs. Give the value with \`@define ${name} = …\` or the config's \`define\`, or read a type with \`values(…)\` or \`members(…)\`.`
        : inTemplate
          ? `${didYouMean(near) ?? "To end a name early, write `#{i}th`."} For a plain \`#\`, write \`##${name}\`.`
          : didYouMean(near),
    }),
  ),
  "unknown-field": entry(
    "The record has no such field.",
    (name: string, known: readonly string[], near: string | undefined) => ({
      message: `This record has no field \`${name}\`.`,
      fix: didYouMean(near) ?? choices("fields", known),
    }),
  ),
  "unknown-list": entry(
    "No `@args` defines this list, and it is no reshaping call.",
    (name: string, near: string | undefined) => ({
      message: `No list is named \`${name}\`.`,
      fix: didYouMean(near) ?? `Define it with \`@args\`, or write \`(${name})\` for one parameter of that type.`,
    }),
  ),
  "unknown-parameter": entry(
    "`pick` or `omit` names a parameter that the list doesn't have.",
    (name: string, known: readonly string[], near: string | undefined) => ({
      message: `This list has no parameter \`${name}\`.`,
      fix: didYouMean(near) ?? choices("parameters", known),
    }),
  ),
  "unknown-macro": entry(
    "`@use` names neither a macro in scope nor a stock macro.",
    (name: string, near: string | undefined) => ({
      message: `No macro is named \`${name}\`.`,
      fix: didYouMean(near) ?? "`argsmith templates` lists the stock macros.",
    }),
  ),
  "duplicate-name": entry(
    "A file or a template defines a name once, and so does a list, a record, a header or a call.",
    (name: string) => ({
      message: `\`${name}\` is given twice.`,
    }),
  ),
  "circular-definition": entry("A constant or a list needs its own value.", (name: string) => ({
    message: `\`${name}\` is defined by itself.`,
  })),
  "list-named-like-type": entry(
    "In a list, a bare name could mean the list or the type, so the two may not share a name.",
    (name: string) => ({
      message: `\`${name}\` names both a list and a declared or imported type.`,
      fix: "Rename one of them.",
    }),
  ),
  "not-exported": entry(
    "An included list or a named output uses something that its spec declares but doesn't export.",
    (name: string, spec: string) => ({
      message: `\`${name}\` is needed in another file, and ${spec} doesn't export it.`,
      fix: `Export \`${name}\`.`,
    }),
  ),
  "import-in-script": entry(
    "A file with no `import` or `export` is a script, and stays one. It can name another module's types, but not its values.",
    (name: string) => ({
      message: `\`${name}\` needs an import, and this file is no module.`,
      fix: "Add `export {};` to the file.",
    }),
  ),
  "include-not-found": entry(
    "`@include` takes the path of a spec, relative to the including one or inside a package.",
    (specifier: string) => ({
      message: `There is no spec at ${JSON.stringify(specifier)}.`,
      fix: specifier.endsWith(".args")
        ? specifier.startsWith(".")
          ? undefined
          : "A relative path starts with `./`."
        : "Write the path with its `.args`.",
    }),
  ),
  "include-cycle": entry("Specs include each other in a circle.", (files: readonly string[]) => ({
    message: `These specs include each other: ${files.join(" → ")}.`,
    fix: "Move the shared definitions to a spec that includes neither.",
  })),
};

const values = {
  "wrong-type": entry(
    "An operator, a built-in or a clause got a value of another kind than it takes.",
    (wanted: string, got: string) => ({
      message: `Expected ${wanted}, but got ${got}.`,
    }),
  ),
  "not-an-integer": entry("Numbers are integers that JavaScript holds exactly.", () => ({
    message: "Numbers must be integers between -(2^53 - 1) and 2^53 - 1.",
  })),
  "out-of-range": entry("An index, a count or a divisor is outside what the operation takes.", (reason: string) => ({
    message: reason,
  })),
  "empty-range": entry(
    "A directive whose whole header is an empty range would write nothing, which is most likely a slip.",
    (first: number, last: number) => ({
      message: `The range ${first}..${last} is empty.`,
      fix: `To count down, write \`reverse(${last}..${first})\`.`,
    }),
  ),
  "no-count": entry(
    "A repeat without an `in` clause runs over `i in 1..n`, so it needs an `n`. A macro doesn't see its caller's.",
    () => ({
      message: "This repeat counts up to `n`, and there is no `n` here.",
      fix: "Give it a header, as in `#[i in 1..3](…)`, or give the macro a parameter `n`.",
    }),
  ),
  "not-callable": entry("Only a macro or a built-in can be called.", (name: string, hidesBuiltin: boolean) => ({
    message: `\`${name}\` is a value, and can't be called.`,
    fix: hidesBuiltin ? `It hides the built-in \`${name}\`, so give it another name.` : undefined,
  })),
  "not-a-value": entry("A built-in stands without its arguments.", (name: string) => ({
    message: `\`${name}\` is a built-in, and needs arguments.`,
    fix: `Write \`${name}(…)\`.`,
  })),
  "argument-count": entry(
    "A call or a generic list got too few or too many arguments.",
    (name: string, takes: readonly [number, number], got: number) => ({
      message: `\`${name}\` takes ${counted(takes)}, but got ${got}.`,
    }),
  ),
  "unknown-argument": entry(
    "The macro has no parameter of this name.",
    (macro: string, name: string, known: readonly string[], near: string | undefined) => ({
      message: `\`${macro}\` has no parameter \`${name}\`.`,
      fix: didYouMean(near) ?? choices("named parameters", known),
    }),
  ),
  "missing-argument": entry(
    "A macro's parameter has no default, and the call gives it no value.",
    (macro: string, name: string) => ({
      message: `\`${macro}\` needs a value for \`${name}\`.`,
    }),
  ),
  "unnamed-argument": entry("`@use` takes its arguments by name.", (known: readonly string[]) => ({
    message: "This argument needs a name, as in `max: 9`.",
    fix: choices("parameters", known),
  })),
  "macro-failed": entry(
    "A macro refused its arguments with `fail`. The message is the macro's own.",
    (reason: string) => ({ message: reason }),
  ),
  "parameter-order": entry(
    "Optional parameters follow the required ones, and a rest parameter comes last, also after a splice.",
    (name: string, before: string) => ({
      message: `\`${name}\` can't follow ${before}.`,
    }),
  ),
  "no-single-list": entry(
    "`parameters(fn)` needs a function with one signature, whose parameters use no type parameter of its own.",
    (subject: string, reason: string) => ({
      message: `\`${subject}\` ${reason}, so it has no single list of parameters.`,
      fix: `Use \`signatures(${subject})\`, or forward to it without a list.`,
    }),
  ),
  "empty-repeat": entry(
    "An empty repeat of an operator has no neighbouring operator to take with it, and that operator has no neutral value.",
    (separator: string) => ({
      message: `This repeat is empty, and \`${separator}\` has nothing to give in its place.`,
      fix: "Write the empty case with `#if`, or use `#fold` with a seed.",
    }),
  ),
};

const outputs = {
  "equal-rungs": entry(
    "Two rungs of an `@overloads` are the same, comments aside.",
    (first: string, second: string) => ({
      message: `The rung where ${second} equals the rung where ${first}.`,
      fix: "Use the header's variables in the template, or write `@expand` if the repeat is meant.",
    }),
  ),
  "declared-twice": entry(
    "One signature of an `@overloads` has two parameters or two type parameters of one name.",
    (name: string) => ({
      message: `This signature declares \`${name}\` twice.`,
    }),
  ),
  "wrapper-named-twice": entry(
    "Two directives write a wrapper of the same name in one place.",
    (name: string, other: string) => ({
      message: `\`${name}\` is also written by the directive at ${other}.`,
      fix: "Rename one with `as`, or leave it out of `*` with `except`.",
    }),
  ),
  "bad-output-path": entry(
    'The path of `to "PATH"` is relative to the spec, and has a TypeScript extension.',
    (path: string, rule: string) => ({
      message: `The path ${JSON.stringify(path)} ${rule}.`,
    }),
  ),
  "path-named-twice": entry("Two steps of one spec write the same file.", (path: string) => ({
    message: `This spec writes ${JSON.stringify(path)} twice.`,
    fix: "Use the header's variables in the path, so that each step has a file of its own.",
  })),
  "broken-markers": entry(
    "A region's markers don't pair up. Nothing is guessed, and the file is left alone.",
    (reason: string) => ({
      message: reason,
      fix: "Mend the markers, or delete the whole region: it is written anew.",
    }),
  ),
  "merge-conflict": entry(
    "A merge conflict lies outside a region or across a marker. One that lies wholly inside a region is written over, unless that region is loose.",
    () => ({
      message: "This file has a merge conflict outside a region, across a marker, or in a loose region.",
      fix: "Resolve the conflict first.",
    }),
  ),
  "spec-too-large": entry("A spec file may have 5 MB.", () => ({ message: "This spec is over the limit of 5 MB." })),
  "output-too-large": entry("One spec may write 5 MB, over all its files.", () => ({
    message: "This spec writes more than the limit of 5 MB of output.",
  })),
  "too-many-steps": entry(
    "One spec may take a million template steps: those of a header or a repeat, and macro calls. Very heavy steps count as several, and a named output as 100.",
    () => ({
      message: "This spec takes more than the limit of a million (1,000,000) template steps.",
    }),
  ),
  "too-many-tokens": entry(
    "An output, or a file with regions, may have a million tokens: words, numbers, strings and punctuation. More would take the formatter a gigabyte.",
    () => ({
      message: "This file passes the limit of a million (1,000,000) tokens here.",
      fix: "Split it, or keep large data in a file of its own.",
    }),
  ),
  "too-many-casts": entry("Casts of the form `<T>x` may nest 14 deep. Each level doubles the time of parsing.", () => ({
    message: "This goes past the limit of 14 casts of the form `<T>x` inside each other.",
    fix: "Write `x as T`, which has no such limit.",
  })),
  "too-deep": entry("Brackets, templates, includes and macro calls may nest 200 levels deep.", () => ({
    message: "This goes past the limit of 200 levels of nesting or macro calls.",
    fix: "A macro that calls itself needs a case where it stops.",
  })),
};

export const language = { ...syntax, ...names, ...values, ...outputs };
