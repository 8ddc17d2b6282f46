/** Returns the page's element with this id, which must be of this type. */
export function element<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${type.name} #${id}`);
  }
  return found;
}

/** Makes an element that holds text, never markup. */
export function textElement<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, text: string, className = ""): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** Makes the element for a compiler's message, in which backticks mark code. */
export function messageElement(message: string): HTMLElement {
  const span = document.createElement("span");
  span.append(...message.split(/`(`|[^`]+)`/).map((part, index) => (index % 2 === 0 ? part : textElement("code", part))));
  return span;
}

/** Shows a notice, until the next one or the next edit. */
export function say(notice: string): void {
  element("notice", HTMLParagraphElement).textContent = notice;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
