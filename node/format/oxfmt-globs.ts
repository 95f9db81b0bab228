// The patterns in oxfmt's `overrides`. They have fewer special characters than those of glob libraries: `(shop)`, `a|b`
// and `{1..3}` are plain text. So they are matched here.

/** `{a,b}.ts` gives `a.ts` and `b.ts`. */
function expandBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*)(?<!\\)\{([^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  return choices === undefined
    ? [pattern]
    : choices.split(",").flatMap((choice) => expandBraces(before + choice + after));
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

function sourceOf(token: string): string {
  if (token === "**/") return "(?:.*/)?";
  if (token === "**") return ".*";
  if (token === "*") return "[^/]*";
  if (token === "?") return "[^/]";
  if (token.length > 2) return token.replace(/^\[[!^]/, "[^/");
  return escaped(token.at(-1)!);
}

/** `**` as a whole folder name, a class such as `[a-z]`, or one character with or without a backslash. */
const TOKEN = /(?<=^|\/)\*\*(?:\/|$)|\[[^\]]+\]|\\?./gs;

/** `path` starts from the config's folder. A pattern without a slash holds in every folder. */
export function matchesGlob(pattern: string, path: string): boolean {
  const anchored = pattern.includes("/") ? pattern.replace(/^\.\//, "") : `**/${pattern}`;
  if (anchored.startsWith("!")) return !matchesGlob(`./${anchored.slice(1)}`, path);
  return expandBraces(anchored).some((glob) => new RegExp(`^${glob.replace(TOKEN, sourceOf)}$`, "s").test(path));
}
