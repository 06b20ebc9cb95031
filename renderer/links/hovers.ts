// The statements that appear when a link is pointed at.
import { codeHtml } from '../../display/faces';
import type { Definition } from '../../document/tree';

/** What hovering shows for a page's definitions. It is a script because a `file:` page may not fetch. */
export function statementsScript(definitions: readonly Definition[]): string {
  const rows = definitions.map(({ anchor, kind, statement }) => [anchor, [kind, codeHtml(statement)]]);
  // ASCII reads the same whatever encoding a server declares.
  const json = JSON.stringify(rows).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `document.currentScript.statements=${json};\n`;
}
