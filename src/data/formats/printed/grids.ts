import { textWidth } from '../../../common/text-width';
import type { QueryError } from '../../../common/errors';
import { t } from '../../../common/l10n';
import { dataError } from '../../table';
import { notesOnCount, notesOnLimit, printedTable, takeWhile, type Line, type PrintedForm } from './lines';

interface Grid {
  readonly header: Line;
  readonly body: readonly Line[];
  readonly rule: string;
  readonly style: 'box' | 'psql' | 'markdown' | 'dbeaver';
  /** The lines of DuckDB's header that name types. */
  readonly typeLine?: Line;
  /** Its last line, which may be a rule. */
  readonly last: Line;
}

const BOX_RULE = /^(\+[-=]+(\+[-=]+)*\+|[┌├└╭╰╞][─═┬┼┴╪]+[┐┤┘╮╯╡])$/;
const PSQL_RULE = /^-{3,}(\+-{3,})*$/;
const DBEAVER_RULE = /^(-+\+)+$/;
const FOOTER = /^\(\d+ (rows?|行记录|行)\)$/;
const DUCKDB_FOOTER = /^│ +\d+ (rows?|columns?)\b[^│]*│$/;
const ROW_COUNT = /^\(?(\d+) (rows?|行记录|行)(\)$| in set| selected)/;

const isRule = ({ text }: Line): boolean => BOX_RULE.test(text.trim());

const isMarkdownRule = (text: string): boolean =>
  text.includes('|') &&
  text
    .replace(/^\||\|$/g, '')
    .split('|')
    .every(cell => /^:?-+:?$/.test(cell.trim()));

/** The grid whose header is above the rule at `index`. `lastFooter` is the last line that counts rows as psql does. */
function gridAt(lines: readonly Line[], index: number, lastFooter: number): Grid | undefined {
  const rule = lines[index].text.trim();
  const above = lines[index - 1];
  const header = above?.text.trim();
  if (!header) return undefined;
  if (BOX_RULE.test(rule) && /^[|│]/.test(header)) {
    const rest = takeWhile(lines, index + 1, text => /^[|│]/.test(text) || BOX_RULE.test(text));
    const body = rest.filter(line => !isRule(line) && !DUCKDB_FOOTER.test(line.text.trim()));
    const hasTypes = header.startsWith('│') && lines[index - 2]?.text.trim().startsWith('│');
    return {
      header: hasTypes ? lines[index - 2] : above,
      typeLine: hasTypes ? above : undefined,
      body,
      last: rest.at(-1) ?? lines[index],
      rule,
      style: 'box',
    };
  }
  const gridOf = (style: Grid['style'], body: readonly Line[]): Grid => ({
    header: above,
    body,
    last: body.at(-1) ?? lines[index],
    rule,
    style,
  });
  if (isMarkdownRule(rule) && header.includes('|'))
    return gridOf(
      'markdown',
      takeWhile(lines, index + 1, text => text.includes('|')),
    );
  if (DBEAVER_RULE.test(rule) && header.endsWith('|'))
    return gridOf(
      'dbeaver',
      takeWhile(lines, index + 1, text => text.endsWith('|')),
    );
  if (!PSQL_RULE.test(rule) || (rule.includes('+') ? !header.includes('|') : lastFooter < index)) return undefined;
  const isRow = (text: string): boolean => (lastFooter < index ? !!text : !FOOTER.test(text));
  return gridOf('psql', takeWhile(lines, index + 1, isRow));
}

/** Where a value holds a bar, only the bars under the rule's joints part the cells. */
function cutAtJoints(text: string, rule: string): string[] | undefined {
  const joints = new Set(Array.from(rule).flatMap((character, index) => (/[-=─═]/.test(character) ? [] : [index])));
  for (const widthOf of [textWidth, (): number => 1]) {
    const cells = [''];
    let position = 0;
    for (const character of text) {
      if (joints.has(position) && /[|│]/.test(character)) cells.push('');
      else cells[cells.length - 1] += character;
      position += widthOf(character);
    }
    if (cells.length === joints.size + 1) return cells;
  }
  return undefined;
}

function cellsOf({ text }: Line, { style, rule }: Grid): string[] {
  if (style === 'markdown') {
    const inner = text.trim().replace(/^\||(?<!\\)\|$/g, '');
    return inner.split(/(?<!\\)\|/).map(cell =>
      cell
        .replaceAll('\\|', '|')
        .trim()
        .replace(/^(`|\*\*)(.+)\1$/, '$2'),
    );
  }
  const line = style === 'box' ? text.trim() : text;
  const plain = line.split(line.startsWith('│') ? '│' : '|');
  const cells = plain.length > rule.split(/[^-=─═]/).length ? (cutAtJoints(line, rule) ?? plain) : plain;
  if (style === 'dbeaver') return cells.slice(0, -1);
  return style === 'box' ? cells.slice(1, cells[cells.length - 1].trim() ? undefined : -1) : cells;
}

/** psql ends a cell with + in place of its padding where the value goes on in the next line. */
function joinWrapped(records: readonly string[][], lines: readonly Line[]): { records: string[][]; lines: Line[] } {
  const joined = { records: new Array<string[]>(), lines: new Array<Line>() };
  let open: boolean[] = [];
  for (const [index, cells] of records.entries()) {
    const next = records[index + 1];
    const goesOn = cells.map(
      (cell, column) =>
        !!next && cell.endsWith('+') && (column < cells.length - 1 || / \+$/.test(cell) || !next[0].trim()),
    );
    const texts = cells.map((cell, column) => (goesOn[column] ? cell.slice(0, -1) : cell).trim());
    const last = joined.records[joined.records.length - 1];
    if (open.includes(true)) texts.forEach((text, column) => open[column] && (last[column] += `\n${text}`));
    else {
      joined.records.push(texts);
      joined.lines.push(lines[index]);
    }
    open = goesOn;
  }
  return joined;
}

/** A shell that shortens values or leaves out columns has lost data, which must not pass for the real thing. */
function checkWhole(records: readonly string[][], grid: Grid, fail: (record: number, problem: string) => never): void {
  if (grid.style !== 'box') return;
  const isDuckDb = grid.header.text.includes('│');
  const isSpark = !isDuckDb && records.every(cells => cells.every(cell => !cell.endsWith(' ')));
  const isCut = (cell: string): boolean =>
    isDuckDb ? /…\s*$|^\s*·\s*$/.test(cell) : isSpark && cell.trim().length === 20 && cell.endsWith('...');
  const record = records.findIndex(cells => cells.some(isCut));
  const inFull = grid.rule.startsWith('╞') ? 'write_csv()' : 'show(1000, truncate=False)';
  const advice = isDuckDb && !grid.rule.startsWith('╞') ? t('after {0}', '.mode markdown') : t('with {0}', inFull);
  if (record >= 0) fail(record, t('the shell shortened this table. Print it again {0}.', advice));
}

const brokenOff = (label: string, { number }: Line): QueryError =>
  dataError(
    t('{0}, line {1}', label, number),
    t('the table breaks off here. Copy all of it, with each row on one line.'),
  );

/** A table's end tells whether all its rows are there. People do remove rows on purpose, so that is only noted. */
function notesOnEnd(
  grid: Grid,
  after: readonly Line[],
  [header, ...rows]: readonly string[][],
  label: string,
): string[] {
  const { style, last } = grid;
  if (style === 'box' && !isRule(last)) {
    const goesOn = takeWhile(after, 0, Boolean).some(({ text }) => /[|│+]$/.test(text.trim()));
    if (goesOn || !/[|│]$/.test(last.text.trim())) throw brokenOff(label, last);
    return [t('The table has no closing line, so its last rows may be missing.')];
  }
  const counted = ROW_COUNT.exec(after[0]?.text.trim() ?? '')?.[1];
  // beeline prints the header again every so often.
  const count = rows.filter(row => row.join() !== header.join()).length;
  return notesOnCount(counted, count);
}

/** Polars puts the names, a line of dashes and the types above the rule, and parts its cells with another bar. */
function asDuckDbPrintsIt(lines: readonly Line[]): readonly Line[] {
  const dashes = lines.findIndex(({ text }) => /^│ --- +(┆ --- +)*│$/.test(text.trim()));
  return dashes < 0
    ? lines
    : lines.toSpliced(dashes, 1).map(line => ({ ...line, text: line.text.replaceAll('┆', '│') }));
}

/** What Spark's show(), beeline, MySQL, psql, SQLite, DuckDB, Polars and DBeaver print, and Markdown's tables. */
export const readGrid: PrintedForm = (given, label) => {
  const all = asDuckDbPrintsIt(given);
  let grid: Grid | undefined;
  const lastFooter = all.findLastIndex(line => FOOTER.test(line.text.trim()));
  for (let index = 1; index < all.length && !grid; index++) grid = gridAt(all, index, lastFooter);
  const opening = all.find(line => line.text.trim());
  if (!grid && opening && /^(\+--|[┌╭]─)/.test(opening.text.trim())) throw brokenOff(label, opening);
  if (!grid) return undefined;
  const found = grid;
  const written = [grid.header, ...grid.body];
  const cut = written.map(line => cellsOf(line, found));
  const { records, lines } = grid.style === 'psql' ? joinWrapped(cut, written) : { records: cut, lines: written };
  const placeOf = (record: number): string => t('line {0}', lines[record].number);
  checkWhole(records, grid, (record, problem) => {
    throw dataError(`${label}, ${placeOf(record)}`, problem);
  });
  const table = printedTable(label, records, lines, {
    notes: [
      ...notesOnLimit(all),
      ...notesOnEnd(
        grid,
        all.filter(line => line.number > found.last.number),
        records,
        label,
      ),
    ],
    writer: grid.style === 'markdown' || grid.style === 'dbeaver' ? undefined : 'program',
    spellsNull: grid.style === 'box',
  });
  const typeNames = grid.typeLine ? cellsOf(grid.typeLine, grid) : [];
  const columns = table.columns.map((column, index) =>
    /^(varchar|str)$/.test(typeNames[index]?.trim()) ? { ...column, type: { kind: 'string' } as const } : column,
  );
  return { ...table, columns };
};
