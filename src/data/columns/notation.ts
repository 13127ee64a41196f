import { t } from '../../common/l10n';
import { dataError, quoted, type RawTable, type TextCell } from '../table';
import { isoClock, isoMoment, splitOrderHint, type DateOrder } from './dates';
import { numberDoubts } from './doubts';
import { isPlainNumber, plainNumber, type DecimalMark } from './numbers';

export type CellKind = 'number' | 'moment' | 'clock' | 'boolean';

export interface TextColumn {
  readonly name: string;
  readonly cells: readonly TextCell[];
}

type CellRewrite = (cell: string) => string | undefined;

/** What stands for "no value" among numbers or dates. Among other text, it is text. */
const MISSING = /^(|n\/?a|#n\/a|#div\/0!|#(value|ref|num)!|<na>|none|null|\(null\)|nil|nan|nat|-+|—|–)$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** Most columns of numbers are like this, and need no rewriting. */
const UNMISTAKABLE = /^-?(?:0|[1-9]\d*)(?:\.(?:\d\d?|\d{4,}))?$/;
const isUnmistakable = (cell: TextCell): boolean => cell === null || UNMISTAKABLE.test(cell);

function truthOf(cell: string): string | undefined {
  if (cell === 't') return 'true';
  if (cell === 'f') return 'false';
  return /^(true|false)$/i.test(cell) ? cell.toLowerCase() : undefined;
}

/** The ways to write each kind. Where there are two, a cell may fit both and mean different things. */
const NOTATIONS: Readonly<Record<CellKind, readonly CellRewrite[]>> = {
  number: (['.', ','] satisfies DecimalMark[]).map(mark => cell => plainNumber(cell, mark)),
  moment: (['dayFirst', 'monthFirst'] satisfies DateOrder[]).map(order => cell => isoMoment(cell, order)),
  clock: [cell => (/^\d\d?:\d\d:\d\d(\.\d+)?$|[ap]m$/i.test(cell) ? isoClock(cell) : undefined)],
  boolean: [truthOf],
};

const rewritePadded = (cell: string, rewrite: CellRewrite): string | undefined =>
  cell.trim() === cell ? undefined : rewrite(cell.trim());

/** The cells in standard form, or undefined unless all can be read. */
function rewriteAll(cells: readonly TextCell[], rewrite: CellRewrite): TextCell[] | undefined {
  const rewritten = new Array<TextCell>(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    const standard =
      cell === null ? null : (rewrite(cell) ?? rewritePadded(cell, rewrite) ?? (MISSING.test(cell) ? null : undefined));
    if (standard === undefined) return undefined;
    rewritten[row] = standard;
  }
  return rewritten;
}

/** Reads a table's text columns, judging from the whole table how it writes numbers and dates. */
export class Notation {
  readonly notes: string[] = [];
  private readonly evidence = new Map<CellKind, number | undefined>();

  constructor(private readonly table: RawTable) {}

  /** A column in standard form, if all of it is of this kind. */
  standardize(column: TextColumn, kind: CellKind, isDeclared = false): readonly TextCell[] | undefined {
    const noteCount = this.notes.length;
    const isPlain = kind === 'number' && column.cells.every(isUnmistakable);
    const cells = isPlain ? column.cells : this.choose(column, kind);
    if (!cells?.some(cell => cell !== null)) return undefined;
    const doubts =
      kind === 'number' && !isDeclared
        ? numberDoubts({ name: column.name, written: column.cells, standard: cells })
        : [];
    const refusal = doubts.find(({ keepsText }) => keepsText);
    if (refusal) {
      this.notes.splice(noteCount, Infinity, ...(refusal.note ? [refusal.note] : []));
      return undefined;
    }
    this.notes.push(...doubts.map(({ note }) => note).filter(note => !this.notes.includes(note)));
    const marker = cells !== column.cells && column.cells.find((cell, row) => cell && cells[row] === null);
    if (marker) this.notes.push(t('In column {0}, {1} is read as NULL.', column.name, quoted(marker)));
    return cells;
  }

  /** The first row that keeps a column from being of this kind, and how many do. */
  misfits({ cells }: TextColumn, kind: CellKind): { row: number; count: number } {
    const [fewest] = this.waysOf(kind)
      .map(rewrite => cells.flatMap((cell, row) => (cell === null || rewrite(cell) || MISSING.test(cell) ? [] : [row])))
      .sort((a, b) => a.length - b.length);
    return { row: fewest[0], count: fewest.length };
  }

  private waysOf(kind: CellKind): readonly CellRewrite[] {
    if (kind !== 'number' || this.table.writer !== 'program') return NOTATIONS[kind];
    return [cell => (isPlainNumber(cell) ? cell : undefined)];
  }

  /** 24/01/05 may have its year at either end. The reading that keeps the dates far closer together is the likely one. */
  private withShortYears(column: TextColumn): TextCell[] | 'unsettled' | undefined {
    const hint = splitOrderHint(column.name).order;
    const written = column.cells.find(cell => cell && !MISSING.test(cell)) ?? '';
    if (!/^\d\d([-/])\d\d?\1\d\d?(?!\d)/.test(written) || (hint && hint !== 'yearFirst')) return undefined;
    const yearFirst = rewriteAll(column.cells, cell => isoMoment(cell, 'yearFirst'));
    if (!yearFirst || hint) return yearFirst;
    const spanOf = (cells: readonly TextCell[] | undefined): number => {
      const days = (cells ?? []).flatMap(cell => (cell ? [Date.parse(cell.slice(0, 10))] : [])).sort((a, b) => a - b);
      return cells ? days[days.length - 1] - days[0] : Infinity;
    };
    const yearLast = Math.min(...NOTATIONS.moment.map(rewrite => spanOf(rewriteAll(column.cells, rewrite))));
    if (yearLast * 5 < spanOf(yearFirst)) return undefined;
    const isSettled = spanOf(yearFirst) * 5 < yearLast && (written.includes('/') || spanOf(yearFirst) > 0);
    const example = quoted(written);
    this.notes.push(
      isSettled
        ? t('In column {0}, {1} is read as {2}.', column.name, example, isoMoment(written, 'yearFirst'))
        : t(
            'Column {0} is text, because the year of {1} may be at either end. End the header in (y/m/d), (d/m/y) or (m/d/y).',
            column.name,
            example,
          ),
    );
    return isSettled ? yearFirst : 'unsettled';
  }

  private choose(column: TextColumn, kind: CellKind): readonly TextCell[] | undefined {
    const shortYears = kind === 'moment' ? this.withShortYears(column) : undefined;
    if (shortYears) return shortYears === 'unsettled' ? undefined : shortYears;
    const [one, other] = this.waysOf(kind);
    const first = rewriteAll(column.cells, one);
    const isStandard = first?.every((cell, row) => cell === column.cells[row]);
    if (!other || (isStandard && (kind !== 'number' || !first?.some(cell => cell?.includes('.')))))
      return isStandard ? column.cells : first;
    const second = rewriteAll(column.cells, other);
    const isUnusual = kind === 'number' && this.table.writer !== 'regional';
    const takeSecond = (): TextCell[] | undefined => {
      if (isUnusual) this.notes.push(t('Column {0} is read with the comma as its decimal mark.', column.name));
      return second;
    };
    if (!first || !second) return second ? takeSecond() : first;
    const row = first.findIndex((cell, index) => cell !== second[index]);
    if (row < 0) return first;
    const hint = splitOrderHint(column.name).order;
    const way = kind === 'moment' && hint ? Number(hint === 'monthFirst') : this.wayOfTable(kind);
    if (way !== undefined) return way ? takeSecond() : first;
    const written = quoted(column.cells[row] ?? '');
    if (isUnusual) {
      if (!isStandard) this.notes.push(t('In column {0}, {1} is read as {2}.', column.name, written, first[row]));
      return first;
    }
    const advice =
      kind === 'number'
        ? t('Write the numbers without thousands separators, and save with commas between the columns.')
        : t('Write the year first, or change the header to "{0} (d/m/y)" or "{1} (m/d/y)".', column.name, column.name);
    const problem = t(
      '{0} in column {1} may be {2} or {3}. {4}',
      written,
      column.name,
      first[row],
      second[row],
      advice,
    );
    throw dataError(`${this.table.label}, ${this.table.placeOf(row)}`, problem);
  }

  /** The way that the table's unambiguous columns take, if they agree. */
  private wayOfTable(kind: CellKind): number | undefined {
    if (!this.evidence.has(kind)) {
      const ways = new Set<number>();
      for (const column of this.table.columns) {
        const fits = column.type ? [] : NOTATIONS[kind].map(rewrite => !!rewriteAll(column.cells, rewrite));
        if (fits[0] !== fits[1]) ways.add(fits.indexOf(true));
      }
      this.evidence.set(kind, ways.size === 1 ? [...ways][0] : undefined);
    }
    return this.evidence.get(kind);
  }
}
