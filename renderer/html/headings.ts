/**
 * Books choose a level for its look: an exercise has four stars wherever it stands. Where that skips a level,
 * `aria-level` gives a screen reader the heading's true depth.
 */
export function withHeadingDepths(html: string): string {
  // The frame supplies a first-level heading if the chapter has none.
  const open = [1];
  return html.replace(/<h([1-6])( id="[^<>]*)>/g, (tag, digit: string, attributes: string) => {
    const level = Number(digit);
    while ((open.at(-1) ?? 0) >= level) open.pop();
    const depth = open.push(level);
    return depth === level ? tag : `<h${level}${attributes} aria-level="${depth}">`;
  });
}
