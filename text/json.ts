// Reads parsed JSON whose shape is not known.

export function field(value: unknown, ...keys: string[]): unknown {
  const isObject = (inner: unknown): inner is Record<string, unknown> => typeof inner === 'object' && inner !== null;
  return keys.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
}

export const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null ? Object.entries(value) : [];
