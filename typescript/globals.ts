/** Whether a module has a reference, or an import for its effect alone of anything but a style sheet or a picture. */
export const mayBringGlobals = (text: string): boolean =>
  /^\/\/\/\s*<reference\b|^import\s*["'](?![^"']*\.(?:s?css|less|svg)["'])/m.test(text);
