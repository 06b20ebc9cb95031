export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

/** The nearest element around an event's target or a selection's edge that matches a selector. */
export function around(target: EventTarget | null, selector: string): HTMLElement | null {
  const start = target instanceof Text ? target.parentElement : target;
  return start instanceof Element ? start.closest<HTMLElement>(selector) : null;
}
