import { textWidth } from './text-width';

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Control characters are written out, so that a value cannot move the cursor or colour the terminal. */
export const harmless = (text: string): string =>
  text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    char => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function alignedTable(
  header: readonly string[],
  rows: readonly (readonly (string | null)[])[],
  alignsRight: (column: number) => boolean,
): string[] {
  const lines = [header, ...rows].map(row => row.map(cell => harmless(cell ?? 'NULL')));
  const widths = header.map((_, column) =>
    lines.reduce((widest, line) => Math.max(widest, textWidth(line[column])), 0),
  );
  const pad = (text: string, column: number): string => {
    const room = ' '.repeat(widths[column] - textWidth(text));
    return alignsRight(column) ? room + text : text + room;
  };
  const [head, ...body] = lines.map(line => line.map(pad).join('  ').trimEnd());
  return [head, widths.map(width => '-'.repeat(width)).join('  '), ...body];
}
