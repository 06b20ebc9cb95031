const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Makes text safe in an element and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  // Most pieces are a word or a blank, and the test is far cheaper than a replacement that finds nothing.
  if (!/[&<>"]/.test(text)) return text;
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
