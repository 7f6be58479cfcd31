/** Escapes text for XML. The characters that XML forbids, such as most control characters, are replaced. */
export const escapeXml = (text: string): string =>
  text
    .replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export type Attributes = Record<string, string | number | false | undefined>;

/** Writes the attributes that have a value, each with a space before it. */
export function attributes(all: Attributes): string {
  let written = "";
  for (const [name, value] of Object.entries(all))
    if (value !== undefined && value !== false) written += ` ${name}="${escapeXml(String(value))}"`;
  return written;
}
