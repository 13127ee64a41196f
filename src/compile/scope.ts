import { BadName, didYouMean, unsupported, type QueryError } from '../common/errors';
import { oneOf, t } from '../common/l10n';
import { spanning } from '../common/range';
import type { Dialect } from '../facts/dialect';
import type { Column } from '../plan/expr';
import type { Identifier, Star } from '../sql/ast';
import { endsWith, matcherOf, storedName } from './catalog';
import type { SelectCalls } from './context';

export interface ScopeEntry {
  readonly column: Column;
  /** The table's alias, or its whole name. */
  readonly table: readonly string[];
  /** For a table that could not be read: other words that may be its name. */
  readonly otherNames?: readonly string[];
  /** `merged`: replaced by USING, and reached only through its table. `implicit`: never part of `*`. */
  readonly hidden?: 'merged' | 'implicit';
  /** Set for a column of a file that cannot be read. Only naming it fails. */
  readonly unreadForm?: string;
  /** Whether it is an array's element with no alias, which only the names of its fields can read. */
  readonly isNamelessElement?: boolean;
  /** Whether an outer join may find no row of its table. */
  readonly optional?: boolean;
  /** The primary key of its table, which decides its value. */
  readonly key?: readonly Column[];
}

/** The columns that names can mean. */
export interface Scope {
  readonly entries: readonly ScopeEntry[];
  readonly parent?: Scope;
  /** Whether it only adds a lambda's parameters to its parent. */
  readonly isLambda?: boolean;
  /** As a subquery sees it: the calls of its query, if an aggregate may stand where that subquery does. */
  readonly calls?: SelectCalls;
}

function inTable(entry: ScopeEntry, qualifier: readonly Identifier[], dialect: Dialect): boolean {
  if (!qualifier.length) return entry.hidden !== 'merged';
  const names = qualifier.map(part => storedName(part, dialect));
  return endsWith(entry.table, names, dialect) || !!entry.otherNames?.some(name => endsWith([name], names, dialect));
}

export const entriesOf = (
  entries: readonly ScopeEntry[],
  qualifier: readonly Identifier[],
  dialect: Dialect,
): ScopeEntry[] => entries.filter(entry => inTable(entry, qualifier, dialect));

/** The entry that a name means among one query's columns. */
export function findEntry(
  entries: readonly ScopeEntry[],
  parts: readonly Identifier[],
  dialect: Dialect,
): ScopeEntry | undefined {
  const name = parts[parts.length - 1];
  const qualifier = parts.slice(0, -1);
  const isNamed = matcherOf(name, dialect);
  const all = entries.filter(entry => isNamed(entry.column.name) && inTable(entry, qualifier, dialect));
  const found = all.some(entry => entry.hidden !== 'implicit') ? all.filter(entry => entry.hidden !== 'implicit') : all;
  if (found[0]?.unreadForm)
    throw unsupported(t('reading a column of {0} from a file', found[0].unreadForm), name.range);
  if (found.length < 2) return found[0];
  const choices = new Set(found.filter(entry => entry.table.length).map(entry => `${entry.table.at(-1)}.${name.name}`));
  const advice = choices.size > 1 ? t('Write {0}.', oneOf(choices)) : t('Give the columns different names.');
  throw new BadName(
    t('More than one column is named {0}. {1}', name.name, advice),
    spanning(parts[0].range, name.range),
  );
}

export interface FoundColumn {
  readonly column: Column;
  readonly fields: readonly Identifier[];
}

/** The column that a dotted name starts with, in one query, and the struct fields named after it. */
export function findColumn(
  entries: readonly ScopeEntry[],
  parts: readonly Identifier[],
  dialect: Dialect,
): FoundColumn | undefined {
  for (let length = parts.length; length > 0; length--) {
    const entry = findEntry(entries, parts.slice(0, length), dialect);
    if (entry) return { column: entry.column, fields: parts.slice(length) };
  }
  return undefined;
}

export function unknownColumn(scope: Scope, parts: readonly Identifier[], dialect: Dialect): QueryError {
  const entries: ScopeEntry[] = [];
  for (let level: Scope | undefined = scope; level; level = level.parent) entries.push(...level.entries);
  const last = parts[parts.length - 1];
  const range = spanning(parts[0].range, last.range);
  const candidates = entries.filter(
    entry => entry.hidden !== 'implicit' && inTable(entry, parts.slice(0, -1), dialect),
  );
  if (parts.length > 1 && !candidates.length) {
    const table = parts[parts.length - 2].name;
    const near = didYouMean(
      table,
      entries.flatMap(entry => entry.table.slice(-1)),
    );
    const advice = near || ` ${t('Add it to FROM, or use its alias.')}`;
    return new BadName(t('No table here is named {0}.{1}', table, advice), range, !!near && table.length > 3);
  }
  const names = [...new Set(candidates.map(entry => entry.column.name))];
  const listed = names.length
    ? ` ${t(names.length > 12 ? 'The columns are {0}, ...' : 'The columns are {0}.', names.slice(0, 12).join(', '))}`
    : '';
  const near = didYouMean(last.name, names);
  return new BadName(t('There is no column named {0} here.{1}', last.name, near || listed), range, !!near);
}

/** The columns of `*` or `t.*`, or undefined if no table has that name. */
export function expandStar({ entries }: Scope, star: Star, dialect: Dialect): Column[] | undefined {
  const all = entries.filter(entry => entry.hidden !== 'implicit' && inTable(entry, star.qualifier, dialect));
  if (!all.length) return undefined;
  const dropped = star.except.map(name => {
    const entry = findEntry(all, [name], dialect);
    if (!entry) throw unknownColumn({ entries: all }, [name], dialect);
    return entry;
  });
  const place = ({ hidden }: ScopeEntry): number => (hidden && dialect.names.usingColumns === 'frontOfEach' ? 0 : 1);
  return all
    .filter(entry => !dropped.includes(entry))
    .sort((a, b) => place(a) - place(b))
    .map(entry => ({ ...entry.column, range: star.range }));
}
