import { newColumn, type Column } from '../plan/expr';
import type { Identifier } from '../sql/ast';
import { storedName } from './catalog';
import type { ExprContext, QueryContext } from './context';
import { unknownType, type OpenTable } from './open-tables';
import { entriesOf, findColumn, type FoundColumn, type Scope, type ScopeEntry } from './scope';

/** The open tables that a qualifier can mean among one query's columns. */
export function openTablesIn(
  entries: readonly ScopeEntry[],
  qualifier: readonly Identifier[],
  { gaps, env }: QueryContext,
): OpenTable[] {
  if (!gaps?.open.isUsed) return [];
  const rests = entries.filter(({ column }) => gaps.open.restOf(column));
  return entriesOf(rests, qualifier, env.dialect).flatMap(({ column }) => gaps.open.restOf(column) ?? []);
}

/** Takes a name for a column of an open table. The column is good for this binding only, and the next has the real one. */
export function askOpenTables(
  entries: readonly ScopeEntry[],
  parts: readonly Identifier[],
  context: QueryContext,
): Column | undefined {
  const { dialect } = context.env;
  const name = storedName(parts[parts.length - 1], dialect);
  const tables = openTablesIn(entries, parts.slice(0, -1), context);
  return tables.length && context.gaps?.open.ask(name, tables) ? newColumn(name, unknownType(dialect)) : undefined;
}

export const namesOpenTable = (parts: readonly Identifier[], context: ExprContext): boolean =>
  openTablesIn(context.scope.entries, parts.slice(0, -1), context).length > 0;

/**
 * In a survey, the element of no type yet whose field an unknown name is. Beside an open table, which may have the
 * name too, it takes only those of key and value pairs.
 */
export function openElementFor(parts: readonly Identifier[], context: ExprContext): Column | undefined {
  const { gaps, scope, env } = context;
  const element = scope.entries.findLast(
    ({ column, isNamelessElement }) => isNamelessElement && column.type.kind === 'null',
  );
  if (!element || !gaps?.tolerance.isSurvey) return undefined;
  for (let level: Scope | undefined = scope; level; level = level.parent)
    if (entriesOf(level.entries, parts.slice(0, 1), env.dialect).length) return undefined;
  const isAlone = !openTablesIn(scope.entries, [], context).length;
  return isAlone || /^(key|value)$/i.test(parts[0].name) ? element.column : undefined;
}

/** The innermost query that has a name's column, or else an open table that may have it. */
export function lookUp(
  parts: readonly Identifier[],
  context: ExprContext,
): { found?: FoundColumn; ask?: () => FoundColumn | undefined } {
  const { dialect } = context.env;
  const asking = (scope: Scope, length: number) => (): FoundColumn | undefined => {
    const column = askOpenTables(scope.entries, parts.slice(0, length), context);
    return column && { column, fields: parts.slice(length) };
  };
  let ask: ReturnType<typeof asking> | undefined;
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    const { entries } = scope;
    const found = findColumn(entries, parts, dialect);
    const length = parts.findLastIndex((_, index) => openTablesIn(entries, parts.slice(0, index), context).length) + 1;
    if (found && parts.length - found.fields.length >= length) return { found };
    // The first part of a dotted name may yet be an outer query's table.
    if (length === 1 && parts.length > 1) ask ??= asking(scope, length);
    else if (length) return { ask: asking(scope, length) };
  }
  return { ask };
}
