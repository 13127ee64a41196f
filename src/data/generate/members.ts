import type { Dialect } from '../../facts/dialect';
import type { Expression } from '../../sql/ast';
import { withParts } from '../../sql/walk';
import { STRING, arrayOf, isNumeric, structOf, typeKey, type Field, type SqlType } from '../../values/types';
import type { TextCell } from '../table';
import { isReference, type Reference, type Usage, type UsedColumn, type UsedTable } from '../usage/model';
import { subjectOf } from '../../common/name-words';
import { textOf } from './grains';
import { matchingRegex } from './patterns';

/** One level down in a struct, a map, a JSON text, an array or a text that is split. An element has no name. */
interface PathStep {
  readonly kind: 'field' | 'key' | 'json' | 'element';
  readonly name: string;
  readonly separator?: string;
}

interface Member {
  readonly column: UsedColumn;
  readonly holder: UsedColumn;
  readonly path: readonly PathStep[];
}

export interface Cells extends Field {
  readonly cells: readonly TextCell[];
}

/** A member's values, and the steps that are left to reach them. */
type Leaf = Cells & Pick<Member, 'path'>;

const READS_JSON = /^(:|get_path|->>?|#>>?|get_json_object|jsonb?_(value|extract\w*))$/;
const READS_ELEMENT = /^((pos)?explode(_outer)?|unnest)$/;
/** Such a name says nothing without that of what it is in. */
const VAGUE_NAME = /^(id|name|code|status|type)$/i;

function elementOf(list: Expression): { base: Expression; steps: PathStep[] } {
  const [text, pattern] = list.kind === 'call' && /^(split|string_to_array)$/.test(list.name) ? list.args : [];
  const base = text?.kind === 'call' && /^(lower|upper|trim)$/.test(text.name) ? text.args[0] : text;
  const separator = textOf(pattern);
  return separator && base && isReference(base)
    ? { base, steps: [{ kind: 'element', name: '', separator: matchingRegex(separator, 0) || separator }] }
    : { base: list.kind === 'cast' ? list.operand : list, steps: [{ kind: 'element', name: '' }] };
}

const isJson = (node: Expression): boolean => node.kind === 'call' && READS_JSON.test(node.name);

/** The text that a JSON value is made of. */
function unparsed(json: Expression): Expression {
  if (json.kind === 'cast') return json.operand;
  return json.kind === 'call' && /^(json|(try_)?parse_json|json_parse)$/.test(json.name) && json.args.length === 1
    ? json.args[0]
    : json;
}

function accessIn(node: Expression): { base: Expression; steps: PathStep[] } | undefined {
  if (node.kind === 'field') {
    const field: PathStep = { kind: 'field', name: node.field.name };
    const [list, index] = node.base.kind === 'call' && node.base.name === '[]' ? node.base.args : [];
    return index?.kind === 'number'
      ? { base: list, steps: [{ kind: 'element', name: '' }, field] }
      : { base: node.base, steps: [field] };
  }
  if (node.kind !== 'call') return undefined;
  const [base, ...rest] = node.args;
  if (READS_ELEMENT.test(node.name) && base && !rest.length) return elementOf(base);
  if (/^\[\w+\]$/.test(node.name) && isReference(base)) return elementOf(base);
  if (node.name === '[]' && rest[0].kind === 'number' && isJson(base)) return elementOf(base);
  const keys = rest.flatMap(arg => textOf(arg) ?? []);
  if (!keys.length || keys.length < rest.length) return undefined;
  if (/^(\[\]|(try_)?element_at)$/.test(node.name)) return { base, steps: [{ kind: 'key', name: keys[0] }] };
  if (!READS_JSON.test(node.name) || keys.some(key => /[[*]/.test(key))) return undefined;
  const names = keys.flatMap(key => key.match(/[^$.,{}]+/g) ?? []);
  return { base: unparsed(base), steps: names.map(name => ({ kind: 'json', name })) };
}

function pathTo(node: Expression): { root: Reference; path: PathStep[] } | undefined {
  if (isReference(node)) return { root: node, path: [] };
  const access = accessIn(node);
  const before = access && pathTo(access.base);
  return before && { root: before.root, path: [...before.path, ...access.steps] };
}

function fieldAt(type: SqlType, step: PathStep): Field | undefined {
  if (type.kind === 'struct') return type.fields.find(({ name }) => name.toLowerCase() === step.name.toLowerCase());
  if (type.kind === 'map' && step.kind !== 'element') return { name: step.name, type: type.value };
  return type.kind === 'array' && step.kind === 'element' ? { name: '', type: type.element } : undefined;
}

/** A path as a declared type spells it, and the type at its end, which JSON leaves open. Undefined if it has no such path. */
function within(
  type: SqlType | undefined,
  path: readonly PathStep[],
): { path: PathStep[]; type?: SqlType } | undefined {
  const [step, ...rest] = path;
  if (!step) return { path: [], type };
  if (!type || step.kind === 'json' || step.separator) return { path: [...path] };
  const field = fieldAt(type, step);
  const inner = field ? within(field.type, rest) : undefined;
  return field && inner ? { ...inner, path: [{ ...step, name: field.name }, ...inner.path] } : undefined;
}

function nameOf(holder: UsedColumn, path: readonly PathStep[]): string {
  const [own, outer] = [holder, ...path].flatMap(({ name }) => name || []).reverse();
  if (path[path.length - 1].kind === 'element') return subjectOf(own);
  return VAGUE_NAME.test(own) ? `${subjectOf(outer)}_${own}` : own;
}

/** Structs with a `key` are looked up by it, so a list has each key once. They are taken from a row onwards. */
function oneOfEachKey(cells: readonly TextCell[], row: number): TextCell[] {
  const keyOf = (cell: TextCell): unknown => (JSON.parse(cell ?? '{}') as { key?: unknown }).key;
  const fromRow = [...cells.slice(row), ...cells.slice(0, row)];
  return [...new Map(fromRow.toReversed().map(cell => [keyOf(cell), cell])).values()];
}

/** Puts values back into what holds them. The cells are JSON. */
function nested(leaves: readonly Leaf[], dialect: Dialect): Omit<Cells, 'name'> {
  const deeper = leaves.filter(({ path }) => path.length);
  if (!deeper.length) {
    const [{ type, cells }] = leaves;
    const isBare = isNumeric(type) || type.kind === 'boolean';
    return { type, cells: cells.map(cell => (isBare ? (cell ?? 'null') : JSON.stringify(cell))) };
  }
  const parts = [...new Set(deeper.map(({ path }) => path[0].name))].map(name => {
    const inner = deeper.flatMap(({ path: [step, ...path], ...leaf }) =>
      step.name === name ? [{ ...leaf, path }] : [],
    );
    return { name, ...nested(inner, dialect) };
  });
  const [{ type, cells }] = parts;
  const { kind, separator } = deeper[0].path[0];
  if (kind === 'element') {
    // Every other row borrows a second element, so that exploding changes the count.
    const isKeyed = type.kind === 'struct' && type.fields.some(({ name }) => name === 'key');
    const listAt = (row: number): Set<TextCell> =>
      new Set(isKeyed ? oneOfEachKey(cells, row) : [cells[row], cells[row % 2 ? row : (row + 5) % cells.length]]);
    const unquoted = (json: TextCell): string[] =>
      json === 'null' || !json ? [] : [json[0] === '"' ? (JSON.parse(json) as string) : json];
    if (separator)
      return { type: STRING, cells: cells.map((_, row) => [...listAt(row)].flatMap(unquoted).join(separator)) };
    return { type: arrayOf(type), cells: cells.map((_, row) => `[${[...listAt(row)].join()}]`) };
  }
  const value = parts.every(part => typeKey(part.type) === typeKey(type)) ? type : STRING;
  const types: Readonly<Record<typeof kind, SqlType>> = {
    field: structOf(parts.map(part => ({ name: part.name, type: part.type }))),
    key: { kind: 'map', key: STRING, value },
    json: dialect.types.jsonb ?? dialect.types.json ?? STRING,
  };
  const objectAt = (row: number): string => parts.map(part => `${JSON.stringify(part.name)}:${part.cells[row]}`).join();
  return { type: types[kind], cells: cells.map((_, row) => `{${objectAt(row)}}`) };
}

/**
 * What a query reads inside structs, maps, arrays and JSON. Each is generated as a column of its own, and so is
 * filtered, joined and partitioned like any other.
 */
export class Members {
  /** The query's usage, with a column in the place of each member. */
  readonly usage: Usage;
  private readonly members = new Map<string, Member>();
  private readonly done = new Map<Expression, Expression>();

  /** Only the `missing` tables get such columns. */
  constructor(
    usage: Usage,
    private readonly missing: readonly UsedTable[],
  ) {
    const all = (nodes: readonly Expression[]): Expression[] => nodes.map(node => this.flat(node));
    this.usage = {
      ...usage,
      expressions: all(usage.expressions),
      conditions: all(usage.conditions),
      lateConditions: all(usage.lateConditions),
      windows: all(usage.windows).filter(node => node.kind === 'call'),
      groupKeys: all(usage.groupKeys),
      stacked: usage.stacked.map(([one, other]) => [this.flat(one), this.flat(other)]),
    };
  }

  /** A table's own columns, given the values of those and of their members. */
  folded(values: ReadonlyMap<UsedColumn, Cells>, dialect: Dialect): Cells[] {
    const members = [...this.members.values()];
    return [...values].flatMap(([column, own]) => {
      if (members.some(member => member.column === column)) return [];
      const leaves = members.flatMap(({ holder, path, column: inner }) =>
        holder === column ? [{ ...(values.get(inner) ?? own), path }] : [],
      );
      const whole = leaves.length ? nested(leaves, dialect) : own;
      return [{ name: column.name, type: column.declared ?? whole.type, cells: whole.cells }];
    });
  }

  private flat(node: Expression): Expression {
    const result = this.done.get(node) ?? this.member(node) ?? withParts(node, part => this.flat(part));
    this.done.set(node, result);
    return result;
  }

  private member(node: Expression): Reference | undefined {
    const { root, path: written = [] } = pathTo(node) ?? {};
    if (!root || !written.length || !this.missing.includes(root.column.table)) return undefined;
    const holder = root.column;
    const { path, type } = within(holder.declared, written) ?? {};
    if (!path) return undefined;
    const key = JSON.stringify([holder.key, path]);
    let column = this.members.get(key)?.column;
    if (!column) {
      const name = nameOf(holder, path);
      // Such a field stands beside int_value and its kin, and its name says its type.
      const declared = type ?? (name === 'string_value' ? STRING : undefined);
      column = { key: `m${this.members.size}`, table: holder.table, name, declared, written: name };
      holder.table.columns.push(column);
      this.members.set(key, { column, holder, path });
    }
    return { ...root, column, parts: [{ ...root.parts[0], name: column.key }] };
  }
}
