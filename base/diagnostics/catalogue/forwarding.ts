import { didYouMean, entry } from "./entry.js";

const WRITE_IT = "write the signature yourself, as in `@forward name(x: number): string to target`";

export const forwarding = {
  "misplaced-modifier": entry(
    "A modifier of a `@forward` has no meaning where the directive stands, or contradicts another. `export` belongs in a module or a namespace; `static`, `public`, `private`, `protected` and `override` in a class; `chain` wherever wrappers are methods.",
    (modifier: string, reason: string) => ({ message: `\`${modifier}\` ${reason}.`, fix: "Remove it." }),
  ),
  "clause-from-placeholder": entry(
    "The pattern, `where`, `returns` and the body of a `@forward` are worked out anew for each wrapper. They may hold placeholders, but no placeholder can give a whole one.",
    () => ({ message: "This clause comes from a placeholder.", fix: "Write it in the directive itself." }),
  ),
  "body-in-signature": entry(
    "In an interface, a declaration file or a `declare`, a `@forward` writes signatures alone, so it can't have a body.",
    () => ({ message: "Only signatures can stand here, and they have no body.", fix: "Remove the body." }),
  ),
  "invalid-marks": entry(
    "The marks in `with (…)` don't describe one parameter list. `...` comes once, and only named arguments follow it. Without a written list, the numbered marks must be `_1` to `_k`, once each. With one, each must name one of its parameters, and `...` has no meaning.",
    (message: string, fix: string) => ({ message, fix }),
  ),
  "marks-on-overloads": entry(
    "A numbered mark takes its name and type from the target's parameter at its place, and an overloaded target has several.",
    (name: string) => ({
      message: `\`${name}\` is overloaded, and numbered marks need a target of one signature.`,
      fix: "Write the wrapper's list, or bind only leading arguments and end with `...`.",
    }),
  ),
  "arguments-not-accepted": entry(
    "No signature of the target takes the arguments that the wrapper would pass, in their number or in their types.",
    (name: string, given: string, mayLackRest: boolean) => ({
      message: `No signature of \`${name}\` accepts \`${given}\`.`,
      fix: mayLackRest
        ? "If the target has more parameters, end `with` in `...`. Otherwise, write the wrapper's list."
        : undefined,
    }),
  ),
  "wrapper-calls-itself": entry(
    "The wrapper has the name of its own target, so it would hide that target and call itself.",
    (name: string) => ({
      message: `The wrapper \`${name}\` would hide its own target, and call itself.`,
      fix: "Give the wrapper another name, or import the target under one.",
    }),
  ),
  "wrapper-hides-name": entry(
    "A function that `@forward` would write has the name of something that the directive itself uses, such as a global. The body would then call the wrapper.",
    (name: string) => ({
      message: `\`${name}\` would hide the \`${name}\` that this directive uses.`,
      fix: `Give the wrapper another name, or write \`globalThis.${name}\` for a global.`,
    }),
  ),
  "no-signature-left": entry(
    "`where`, `promisify`, `dataLast` and `dual` keep only some signatures. `*` passes over a member that has none left, and for a named member that is an error.",
    (name: string, wanted: string) => ({ message: `No signature of \`${name}\` ${wanted}.` }),
  ),
  "unknown-kind": entry(
    "`where` compares `kind` with a text that it never is.",
    (text: string, kinds: readonly string[]) => ({
      message: `No member is of kind "${text}".`,
      fix: `Use one of ${kinds.map((kind) => `"${kind}"`).join(", ")}.`,
    }),
  ),
  "ambiguous-dual": entry(
    "`dual` tells `f(a, b)` from `f(b)(a)` by the number of arguments. With an optional or rest parameter, or overloads whose lengths differ by one, some number fits both forms.",
    (name: string, count: number) => ({
      message: `\`${name}\` with ${count} argument${count === 1 ? "" : "s"} could be the data-first or the data-last form.`,
      fix: "Use `dataLast` under another name, choose overloads with `where`, or write the wrapper's list.",
    }),
  ),
  "misplaced-yield": entry(
    "A body with `yield` makes a generator. That can stand for a member that returns an iterator, or under `async` an async iterator. For any other, the directive must give the result type.",
    (name: string, kind: string) => ({
      message: `\`${name}\` is of kind "${kind}", and a body with \`yield\` makes ${kind === "iterator" ? "an async generator under `async`" : "a generator"}.`,
      fix: 'Choose members with `where (kind in ["iterator", "asyncIterator"])` and no `async`, or add `returns (TYPE)`.',
    }),
  ),
  "namespace-modifiers-differ": entry(
    "Several directives may add wrappers to one nested object. `export`, `public`, `private`, `protected` and `override` apply to that object, so they must agree.",
    (name: string, other: string) => ({
      message: `The directive at ${other} also adds to \`${name}\`, and has other modifiers.`,
      fix: "Give both the same.",
    }),
  ),
  "unwritable-wrapper": entry(
    "A wrapper can't take the form that its place needs. A module holds functions, so it can't forward a data property, a symbol or a name that is no identifier, and it can't export `then`. An object literal can't hold overloads.",
    (name: string, reason: string, fix: string) => ({ message: `\`${name}\` ${reason}.`, fix }),
  ),
  "unwritable-members": entry(
    "`*` selects members that can't be forwarded here. The message gives each with its reason, and the fix is the `except` list that leaves them out.",
    (reasons: readonly string[], except: string, selection: string) => ({
      message: [`\`${selection}\` can't forward ${reasons.length} of the target's members:`, ...reasons].join("\n  "),
      fix: `Write \`${selection} except { ${except} }\`.`,
    }),
  ),
  "repeated-wrapper": entry("One `@forward` gives two of its wrappers the same name.", (name: string) => ({
    message: `This directive writes \`${name}\` twice.`,
    fix: "Rename one with `as`. A pattern needs `#name` in it.",
  })),
  "unknown-target": entry(
    "A name in a target, in `with`, or in the argument of `members`, `signatures`, `parameters` or `tuple` is neither declared nor imported where the directive stands.",
    (name: string, near: string | undefined) => ({
      message: `\`${name}\` is not declared here.`,
      fix: /^_\d+$/.test(name)
        ? "A mark must be a whole argument. To compute with a parameter, write the wrapper's list and use its name."
        : (didYouMean(near) ?? "Import it, or declare it."),
    }),
  ),
  "unknown-member": entry(
    "The target has no member of this name, or its module has no such export. It may have been renamed.",
    (owner: string, name: string, near: string | undefined) => ({
      message: `\`${owner}\` has no member \`${name}\`.`,
      fix: didYouMean(near),
    }),
  ),
  "hidden-member": entry(
    "The member is private or protected, so the wrapper could not reach it.",
    (owner: string, name: string) => ({
      message: `\`${name}\` is not a public member of \`${owner}\`.`,
      fix: "Make it public, or forward another member.",
    }),
  ),
  "unresolved-module": entry(
    "An import that a directive depends on leads to no file with types. argsmith resolves imports as the nearest `tsconfig.json` says.",
    (specifier: string) => ({
      message: `The module "${specifier}" can't be found, or has no types.`,
      fix: "Check the path and its extension, or install the package and its types.",
    }),
  ),
  "unresolved-type": entry(
    "A type that the output needs is unknown to the compiler, most often because an import is broken in the file that declares the target. argsmith never writes `any` in its place.",
    (what: string) => ({
      message: `${what} can't be resolved.`,
      fix: `Mend the compile error behind it, or ${WRITE_IT}.`,
    }),
  ),
  "unnameable-type": entry(
    "The output needs a type that its module doesn't export, and that can be neither copied nor named through the target. An example is a class with private members in the constraint of a type parameter.",
    (name: string, file: string) => ({
      message: `The type \`${name}\`${file && `, from ${file},`} can't be named here.`,
      fix: `Export it, or ${WRITE_IT}.`,
    }),
  ),
  "untyped-target": entry(
    "The target's type is `any` or `unknown`, so it has no signatures or members to read.",
    (subject: string, type: string) => ({
      message: `\`${subject}\` has the type \`${type}\`, which says nothing of its signatures.`,
      fix: `Give it a type, or ${WRITE_IT}.`,
    }),
  ),
  "nullable-target": entry(
    "The object whose members are forwarded may be `null` or `undefined`.",
    (subject: string) => ({
      message: `\`${subject}\` may be null or undefined.`,
      fix: `Where it is set before any call, write \`(${subject}!)\`.`,
    }),
  ),
  "not-a-function": entry(
    "A wrapper with one name, `@apply … to`, `signatures` and `parameters` need something that can be called.",
    (subject: string) => ({
      message: `\`${subject}\` is not a function.`,
      fix: "Name a function or a method. For several members of an object, write `@forward { a, b } to object` or `members(object)`.",
    }),
  ),
  "not-a-tuple": entry("The argument of `tuple` must be a tuple type or an array type.", (subject: string) => ({
    message: `\`${subject}\` is not a tuple type.`,
    fix: "For the parameters of a function, use `parameters(fn)`.",
  })),
  "invalid-subject": entry(
    "A target, a part of `with`, or the argument of `members`, `signatures`, `parameters` or `tuple` is not valid TypeScript.",
    (text: string, expected: string) => ({ message: `\`${text}\` is not ${expected}.` }),
  ),
  "target-cycle": entry(
    "Each of these directives reads what the next one writes, so none can be written first. Files may import each other freely; only the signatures must start somewhere.",
    (places: readonly string[]) => ({
      message: `These directives wait for each other: ${[...places, places[0]].join(" -> ")}.`,
      fix: `Break the cycle at one of them: ${WRITE_IT}.`,
    }),
  ),
  "broken-tsconfig": entry(
    "The `tsconfig.json` that covers the spec can't be read, so imports might resolve wrongly.",
    (file: string, reason: string) => ({ message: `${file} can't be used: ${reason}` }),
  ),
};
