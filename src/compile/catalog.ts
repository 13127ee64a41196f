import { QueryError, didYouMean } from '../common/errors';
import { t } from '../common/l10n';
import type { Excerpt, Range } from '../common/range';
import type { StandIn } from '../common/stand-in';
import type { Dialect } from '../facts/dialect';
import type { StoredTable } from '../plan/plan';
import type { Identifier, Query, UserFunction } from '../sql/ast';

export type { UserFunction };

export interface Table {
  readonly kind: 'table';
  readonly path: readonly string[];
  readonly stored: StoredTable;
  /** The positions of the primary key's columns. */
  readonly primaryKey?: readonly number[];
}

export interface View {
  readonly kind: 'view';
  readonly path: readonly string[];
  readonly columns: readonly Identifier[];
  readonly query: Query;
  readonly source: Excerpt;
}

export type Relation = Table | View;

export interface Catalog {
  /** Throws MissingTable where there is none. */
  find(path: readonly string[], range: Range): Relation;
  /** Whether a data comment gives a file this name. */
  hasDataComment?(name: string): boolean;
  /** The statement that was to make or fill a table, and could not. */
  lossOf?(path: readonly string[]): StandIn | undefined;
  findFunction?(name: string, argumentCount: number): UserFunction | undefined;
}

export class MissingTable extends QueryError {
  constructor(
    readonly path: readonly string[],
    known: Iterable<string>,
    range: Range,
  ) {
    const name = path[path.length - 1];
    const advice =
      didYouMean(name, known) || ` ${t('Create it above the query, or put {0}.csv beside this file.', name)}`;
    super('missing-table', t('There is no table named {0}.{1}', path.join('.'), advice), range);
  }
}

/** The name as the engine keeps it. */
export function storedName({ name, quoted }: Identifier, { names: { letterCase } }: Dialect): string {
  if (quoted || letterCase === 'ignored') return name;
  const fold = (letters: string): string => (letterCase === 'lower' ? letters.toLowerCase() : letters.toUpperCase());
  // Only ASCII letters are folded, and most names have no others.
  return /^\w*$/.test(name) ? fold(name) : name.replace(/[A-Za-z]+/g, fold);
}

export const sameName = (a: string, b: string, dialect: Dialect): boolean =>
  a === b || (dialect.names.letterCase === 'ignored' && a.toLowerCase() === b.toLowerCase());

export const refersTo = (identifier: Identifier, name: string, dialect: Dialect): boolean =>
  sameName(storedName(identifier, dialect), name, dialect);

/** `refersTo`, for one identifier and many names. */
export function matcherOf(identifier: Identifier, dialect: Dialect): (name: string) => boolean {
  const stored = storedName(identifier, dialect);
  if (dialect.names.letterCase !== 'ignored') return name => name === stored;
  const lower = stored.toLowerCase();
  return name => name.toLowerCase() === lower;
}

export const endsWith = (path: readonly string[], tail: readonly string[], dialect: Dialect): boolean =>
  tail.length <= path.length &&
  tail.every((part, index) => sameName(part, path[path.length - tail.length + index], dialect));
