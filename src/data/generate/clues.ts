import { wordsOf } from '../../common/name-words';
import type { Written } from '../../plan/expr';
import type { Call, Expression, Quantified } from '../../sql/ast';
import type { Field, SqlType } from '../../values/types';
import type { TextCell } from '../table';
import { inequalitiesIn, type Inequality } from '../usage/inequalities';
import type { Usage, UsedColumn } from '../usage/model';
import { COMPARISON, allParts, partsUsed, columnsIn, hasCall, hasWindow, isRowLevel, sourceOf } from '../usage/parts';
import { TAKES_PATTERN, textOf } from './grains';
import { readMoment } from './moments';
import { isTimeName } from './vocabulary';

/** Computes an expression, whose columns are `fields`, on each row, as text. Undefined where that fails. */
export type Probe = (
  expression: Expression,
  fields: readonly Field[],
  rows: readonly (readonly TextCell[])[],
) => TextCell[] | undefined;

export type Use =
  | 'time'
  | 'clock'
  | 'epoch'
  | 'millis'
  | 'micros'
  | 'unzoned'
  | 'number'
  | 'whole'
  | 'subtracted'
  | 'text'
  | 'boolean'
  | 'array'
  | 'map'
  | 'json'
  | 'bytes'
  | 'digits'
  | 'single'
  | 'nullable'
  | 'repeats';

/** What a query gives away about one column. */
export interface Clues {
  readonly uses: Set<Use>;
  /** The constants that it is compared with, itself or through a function. */
  readonly constants: {
    readonly text: string;
    readonly direct: boolean;
    readonly quoted: boolean;
    readonly exact?: boolean;
  }[];
  readonly likePatterns: string[];
  readonly regexes: string[];
  /** What it must hold at some place, counted from 0, as `substr(x, 7, 4) = '1970'` says. */
  readonly pieces: { readonly at: number; readonly text: string }[];
  /** The numbers that its sum is compared with. */
  readonly totals: number[];
  timePattern?: string;
  /** What parts its items, and then what parts an item's key from its value. */
  separators?: readonly string[];
  /** The highest position at which an item is read. */
  lastItem?: number;
}

/** What a function tells of its arguments, by position. */
const ARGUMENT_USES: readonly (readonly [RegExp, readonly (Use | undefined)[]])[] = [
  [/^(date|time|timestamp)add$/, ['time', 'whole', 'time']],
  [/^(date_?(add|sub)|adddate|subdate|add_months)$/, ['time', 'whole', 'time']],
  [
    /^(date_?diff|months_between|age|timestamp_?diff|extract|date_?part|date_?trunc|datename|datediff_big|strftime)$/,
    ['time', 'time', 'time'],
  ],
  [
    /^(year|quarter|month|week\w*|day\w*|last_day|eomonth|convert to text|next_day|date_format|julianday|yearweek|to_days)$/,
    ['time'],
  ],
  [
    /^(hour|minute|second|(to_)?unix_timestamp|unixepoch|epoch|to_date|date|datetime|(from|to)_utc_timestamp|at time zone)$/,
    ['clock'],
  ],
  [/^(format_datetime|last_day_of_month|year_of_week|do[wy]|to_iso8601)$/, ['time']],
  [/^(to_unixtime|(at|with)_timezone)$/, ['clock']],
  [/^(from_unixtime|timestamp_seconds)$/, ['epoch']],
  [/^(timestamp_millis|epoch_ms)$/, ['millis']],
  [/^timestamp_micros$/, ['micros']],
  [/^((datetime|timestamp)_(add|sub|trunc)|unix_(seconds|millis|micros))$/, ['clock']],
  [/^datetime_diff$/, ['clock', 'clock']],
  [/^format_(datetime|timestamp)$/, [undefined, 'clock']],
  [/^format_date$/, [undefined, 'time']],
  [/^(unix_date|generate_date_array)$/, ['time', 'time']],
  [/^(safe|ieee)_(divide|multiply|add|subtract)$/, ['number', 'number']],
  [/^(countif|logical_(and|or))$/, ['boolean']],
  [
    /^(sum( keep)?|avg( keep)?|mean|median|std\w*|var\w*|corr|covar\w*|percentile\w*|round|floor|ceil\w*|abs|sqrt|ln|log\d*|exp|pow\w*|sign|ratio_to_report|div0\w*|zeroifnull|nullifzero|[*/])$/,
    ['number', 'number'],
  ],
  [/^datefromparts$/, ['whole', 'whole', 'whole']],
  [/^(charindex|patindex)$/, ['text', 'text']],
  [/^(%|p?mod|div)$/, ['whole', 'whole']],
  [
    /^(i?like|rlike|~\*?|similar|glob|regexp\w*|lower|upper|[lr]?trim|(char_)?length|len|stuff|substr\w*|left|right|split\w*|replace|instr|[lr]pad|initcap|(starts|ends)_?with|str_to_map|string_to_array|str(ing)?_split)$/,
    ['text'],
  ],
  [
    /^((pos)?explode(_outer)?|unnest|size|cardinality|array_(contains|join|length|distinct|max|min)|sort_array|element_at|transform|filter|\[\w*\])$/,
    ['array'],
  ],
  [/^map_(keys|values|entries)$/, ['map']],
  [/^(and|or|not|is true|is false|iff?|iif|count_if|bool\w+|every|conditional_true_event)$/, ['boolean']],
  [/^(is null|coalesce|nvl2?|ifnull|isnull)$/, ['nullable']],
  [/^conditional_change_event$/, ['repeats']],
];

const ALTERNATIVES = /^(coalesce|nvl|ifnull|isnull|nullif)$/;
const CUTS_TEXT = /^(substr(ing)?|left|right|split(_part)?|\[\w*\]|element_at|[lr]?trim|nullif)$/;
const TIME_OF_DAY = /^\d\d:\d\d(:\d\d)?$/;

const ISO_PATTERNS = { date: 'yyyy-MM-dd', instant: "yyyy-MM-dd'T'HH:mm:ss'Z'" };

const urlWith = (parameter = 'q'): string => `https://(shop|blog|help)\\.example\\.com/[a-z]\\?${parameter}=[a-z]`;

/** A pattern of any engine in the letters that Spark uses. */
const standardPattern = (pattern: string): string =>
  pattern
    .replace(/%Y|YYYY/g, 'yyyy')
    .replace(/%m/g, 'MM')
    .replace(/%d|DD/g, 'dd')
    .replace(/%H|HH24/g, 'HH')
    .replace(/%[iM]|MI/g, 'mm')
    .replace(/%[sS]|SS/g, 'ss');

const joinsText = (node: Expression): boolean =>
  node.kind === 'call' &&
  node.name === '+' &&
  node.args.some(arg => /^\D*$/.test(textOf(arg) ?? '0') || joinsText(arg));

function placeOfPiece(node: Expression): number | undefined {
  if (node.kind === 'cast') return placeOfPiece(node.operand);
  if (node.kind !== 'call' || !/^(left|substr(ing)?)$/.test(node.name)) return undefined;
  const [, start] = node.args;
  if (node.name === 'left') return 0;
  return start?.kind === 'number' ? Math.max(0, Number(start.digits) - 1) : undefined;
}

export const useOfType = (type: SqlType): Use | undefined =>
  ({
    date: 'time',
    timestamp: 'clock',
    integer: 'whole',
    decimal: 'number',
    float: 'number',
    boolean: 'boolean',
    array: 'array',
  })[type.kind as string] as Use | undefined;

const isTime = ({ name, declared }: UsedColumn): boolean =>
  declared ? declared.kind === 'date' || declared.kind === 'timestamp' : isTimeName(wordsOf(name));

/** What an expression is, whatever its columns hold. A sum may be a number or a time, and so may a string of digits. */
function evidentUse(node: Written): Use | undefined {
  if (node.kind === 'string') return /\p{L}{2}/u.test(node.value) ? 'text' : undefined;
  const isTyped = node.kind === 'cast' || (node.kind === 'call' && !/^[+-]$/.test(node.name) && !sourceOf(node));
  const type = isTyped ? node.gives : undefined;
  return type?.kind === 'string' ? 'text' : type && useOfType(type);
}

/** Gathers the clues to every column. */
export class QueryClues {
  private readonly clues = new Map<UsedColumn, Clues>();

  constructor(
    usage: Usage,
    private readonly probe: Probe,
  ) {
    for (const condition of usage.conditions) this.mark(condition, 'boolean');
    for (const pair of usage.stacked)
      if (pair.some(side => /^(number|string)$/.test(side.kind))) this.readComparison('=', pair);
    // The first constants get the most rows, and a test on a group passes only where its own have some.
    const ofGroups = allParts(usage.conditions.filter(test => !isRowLevel(test) && !hasWindow(test)));
    for (const node of new Set([...ofGroups, ...partsUsed(usage)])) {
      if (node.kind === 'call') this.readCall(node);
      if (node.kind === 'quantified') this.readQuantified(node);
      if (node.kind === 'cast' && /^(date|timestamp)/.test(node.type.name)) this.mark(node.operand, 'clock');
      if (node.kind === 'cast' && node.type.name.startsWith('timestamp')) this.markThousandths(node.operand);
      if (node.kind === 'cast' && /int|long|dec|num|double|float|real/.test(node.type.name)) {
        this.mark(node.operand, 'subtracted');
        this.markDigits(node.operand);
      }
    }
    for (const node of partsUsed(usage)) this.readTypesTaken(node);
    for (const node of partsUsed(usage))
      if (node.kind === 'call' && (COMPARISON.test(node.name) || ALTERNATIVES.test(node.name)))
        this.readAlike(node.args);
    for (const test of usage.conditions) if (test.kind === 'call' && test.name === '=') this.readSeries(test.args);
    for (const pair of usage.stacked) this.readAlike(pair);
    for (const pair of inequalitiesIn(usage)) this.readInequality(pair);
    // What is compared with a time is one.
    for (const node of partsUsed(usage)) {
      const sides = node.kind === 'call' && COMPARISON.test(node.name) ? node.args : [];
      if (sides.some(side => this.at(side)?.uses.has('time') || (side.kind === 'call' && side.name === 'date_trunc')))
        for (const side of sides) this.mark(side, 'time');
    }
  }

  of(column: UsedColumn): Clues {
    const known = this.clues.get(column) ?? {
      uses: new Set(),
      constants: [],
      likePatterns: [],
      totals: [],
      regexes: [],
      pieces: [],
    };
    this.clues.set(column, known);
    return known;
  }

  constantOf(node: Expression): string | undefined {
    if (node.kind === 'number') return node.digits;
    if (node.kind === 'string') return node.value;
    if (node.kind === 'boolean') return String(node.value);
    if (node.kind === 'hex') return `0x${node.digits}`;
    return columnsIn(node).length || !isRowLevel(node) ? undefined : (this.probe(node, [], [[]])?.[0] ?? undefined);
  }

  private at(node: Expression | undefined): Clues | undefined {
    const column = node && sourceOf(node);
    return column && this.of(column);
  }

  private mark(node: Expression | undefined, use: Use | undefined): void {
    if (use) this.at(node)?.uses.add(use);
  }

  /** Columns that are put in order are both times, or else both amounts. */
  private readInequality(pair: Inequality): void {
    const use = pair.some(isTime) ? 'time' : 'subtracted';
    const isText = pair.some(({ declared }) => declared?.kind === 'string');
    for (const column of pair)
      if (!isTime(column) && !isText && !this.of(column).uses.size) this.of(column).uses.add(use);
  }

  /** Where nothing else tells of a column, the types that a function takes do. */
  private readTypesTaken(node: Written): void {
    const args = node.kind === 'call' ? node.args : [];
    const isUntold = (arg: Expression): boolean => this.at(arg)?.uses.size === 0;
    const types = args.some(isUntold) ? (node.takes?.() ?? []) : [];
    for (const [index, type] of types.entries())
      if (type && isUntold(args[index])) this.mark(args[index], type.kind === 'map' ? 'map' : useOfType(type));
  }

  /** Of values that must have one type, a column that nothing else tells of takes that of an expression. */
  private readAlike(values: readonly Expression[]): void {
    const use = values.map(evidentUse).find(Boolean);
    for (const column of values.flatMap(value => sourceOf(value) ?? [])) {
      const { uses, constants } = this.of(column);
      const isUntold =
        !constants.some(({ direct }) => direct) && [...uses].every(each => /^(nullable|single|repeats)$/.test(each));
      if (use && isUntold && !(use === 'text' && isTime(column))) uses.add(use);
    }
  }

  /** A series of dates that is written out says where the rows that join it must lie. */
  private readSeries(sides: readonly Expression[]): void {
    const [column, ...others] = columnsIn(...sides);
    if (!column || others.length || this.of(column).constants.length) return;
    const texts = allParts(sides.filter(side => !columnsIn(side).length)).flatMap(part => textOf(part) ?? []);
    for (const text of texts.filter(each => /^\d{4}-/.test(each) && readMoment(each)))
      this.of(column).constants.push({ text, direct: false, quoted: false });
  }

  /** A text holds digits if a piece of it is cast to a number. */
  private markDigits(node: Expression): void {
    if (node.kind !== 'call' || !CUTS_TEXT.test(node.name) || !node.args.length) return;
    this.mark(node.args[0], 'digits');
    this.markDigits(node.args[0]);
  }

  /** `split_part(x, '-', 3)`, or `split(x, '-')[2]` */
  private readItem({ name, args }: Call): void {
    const [first] = args;
    const isIndexed =
      /^(\[\w*\]|element_at)$/.test(name) && first.kind === 'call' && /^(str(ing)?_)?split$/.test(first.name);
    const own = isIndexed ? this.at(first.args[0]) : name === 'split_part' && this.at(first);
    const position = args.at(-1);
    if (own && position?.kind === 'number') own.lastItem = Math.max(own.lastItem ?? 0, Number(position.digits));
  }

  /** What is divided before it becomes a time counts milliseconds. */
  private markThousandths(node: Expression | undefined): void {
    if (node?.kind === 'cast') this.markThousandths(node.operand);
    if (node?.kind !== 'call') return;
    if (/^(floor|round)$/.test(node.name)) this.markThousandths(node.args[0]);
    if (/^(\/|div)$/.test(node.name)) this.mark(node.args[0], 'millis');
  }

  private readCall(call: Call): void {
    const { name, args } = call;
    const [first, second] = args;
    const own = this.at(first);
    const text = textOf(second);
    const uses = ARGUMENT_USES.find(([names]) => names.test(name))?.[1] ?? [];
    uses.forEach((use, index) => this.mark(args[index], use));
    // Where instants and wall-clock times are two types, only the second has months and boundaries of days.
    if (name.startsWith('datetime_') || (/^date_(add|sub|diff)$/.test(name) && textOf(args[2])))
      for (const arg of args) this.mark(arg, 'unzoned');
    if (/^parse_(date|datetime|timestamp)$/.test(name)) this.readLeadingPattern(call);
    if (name === 'and' || name === 'or') this.mark(second, 'boolean');
    if (name === 'case') args.slice(0, -1).forEach((arg, index) => index % 2 || this.mark(arg, 'boolean'));
    if (name === 'sum' && first?.kind === 'call' && /^(case|iff?|iif)$/.test(first.name))
      for (const arg of first.args.slice(1)) this.mark(arg, 'number');
    if (call.nulls === 'ignore' || (/^(first|last)(_value)?$/.test(name) && second)) this.mark(first, 'nullable');
    if (args.some(arg => arg.kind === 'lambda')) this.mark(first, 'array');
    if (/^(varbinary|bytearray)_/.test(name))
      for (const column of columnsIn(...args.slice(0, 1))) this.of(column).uses.add('bytes');
    if (own && name.startsWith('from_iso8601_'))
      own.timePattern = ISO_PATTERNS[name.endsWith('date') ? 'date' : 'instant'];
    if (own && name.startsWith('url_extract_')) own.regexes.push(urlWith(text));
    if (first) this.readItem(call);
    if (call.filter) this.mark(call.filter, 'boolean');
    if (/^percentile/.test(name)) this.mark(call.withinGroup?.[0].expression, 'number');
    if (name === '+' || name === '-') this.readSum(call);
    if (COMPARISON.test(name) || ALTERNATIVES.test(name)) this.readComparison(name, args);
    if (/^(from_unixtime|to_timestamp)$/.test(name)) this.markThousandths(first);
    if (/^(date|datetime)$/.test(name) && text === 'unixepoch') this.mark(first, 'epoch');
    if (
      args.some(arg =>
        /^(hour|minute|second|epoch|hh|mi|ss)s?$/i.test(textOf(arg) ?? (arg.kind === 'name' ? arg.parts[0].name : '')),
      )
    )
      for (const arg of args) if (uses.includes('time')) this.mark(arg, 'clock');
    const offsets =
      call.over?.frame?.unit === 'range' ? [call.over.frame.start.offset, call.over.frame.end.offset] : [];
    for (const offset of offsets)
      if (offset)
        this.mark(
          call.over?.orderBy[0]?.expression,
          offset.kind === 'interval' || offset.kind === 'string' ? 'time' : 'subtracted',
        );
    // In seconds or milliseconds such a frame would be years long, so it counts microseconds.
    if (offsets.some(offset => offset?.kind === 'number' && Number(offset.digits) >= 1e11))
      this.mark(call.over?.orderBy[0]?.expression, 'micros');
    if (text === undefined) return;
    for (const column of columnsIn(first)) {
      if (/^(rlike|regexp\w*|~\*?)$/.test(name)) this.of(column).regexes.push(text);
      else if (name === 'similar') this.of(column).regexes.push(text.replaceAll('%', '.*').replaceAll('_', '.'));
      else if (/like$|^glob$/.test(name)) this.of(column).likePatterns.push(text.replaceAll('*', '%'));
    }
    if (!own) return;
    if (TAKES_PATTERN.test(name)) own.timePattern = standardPattern(text);
    if (/^(split|str(ing)?_split|string_to_array|split_part)$/.test(name))
      own.separators = [text.replace(/[\\[\]]/g, '')];
    if (name === '@>' && /^\s*(\[|\{\s*".*:)/.test(text)) own.uses.add('json');
    if (name === 'parse_url') own.regexes.push(urlWith(textOf(args[2])));
    if (name === 'str_to_map') own.separators = [text, textOf(args[2]) ?? ':'];
    if (/^(trunc|to_char|format)$/.test(name) && /^[ymq]/i.test(text)) own.uses.add('time');
  }

  private readLeadingPattern({ args: [pattern, subject] }: Call): void {
    const [own, text] = [this.at(subject), textOf(pattern)];
    if (own && text?.includes('%'))
      own.timePattern = standardPattern(text.replace('%F', '%Y-%m-%d').replace('%T', '%H:%M:%S'));
  }

  private readQuantified({ operator, operand, source }: Quantified): void {
    this.mark(source, 'array');
    const isWritten = source.kind === 'call' && source.name === 'array[]';
    this.readComparison(operator, [operand, ...(isWritten ? source.args : [source])]);
  }

  private readSum(call: Call): void {
    const { args } = call;
    const interval = args.find(arg => arg.kind === 'interval');
    const isClock = interval?.kind === 'interval' && /hour|min|sec/i.test(JSON.stringify(interval.parts));
    const timeUse = isClock ? 'clock' : 'time';
    // Where + joins texts, what stands beside a string of words is one.
    const plainUse = joinsText(call) ? 'text' : 'subtracted';
    for (const arg of args) this.mark(arg, interval ? timeUse : plainUse);
  }

  private readComparison(name: string, args: readonly Expression[]): void {
    const subject = args.find(arg => columnsIn(arg).length);
    if (!subject) return;
    if (subject.kind === 'tuple') {
      for (const index of subject.items.keys())
        this.readComparison(
          name,
          args.flatMap(arg => (arg.kind === 'tuple' ? (arg.items[index]?.expression ?? []) : [])),
        );
      return;
    }
    const columns = columnsIn(subject);
    // As in `dt = (SELECT max(dt) ...)`, which keeps the rows of one day.
    if (name === '=' && args.some(arg => arg.kind === 'subquery')) this.mark(subject, 'single');
    // A value that is compared with its neighbour needs runs of equal values.
    if (
      /^(=|<>|<=>)$/.test(name) &&
      sourceOf(args[0]) === sourceOf(args[1]) &&
      args.some(arg => hasCall(arg, /^(lag|lead)$/))
    )
      this.mark(subject, 'repeats');
    for (const arg of args) {
      const text = arg === subject ? undefined : this.constantOf(arg);
      if (text === undefined) continue;
      if (arg.kind === 'hex') this.mark(subject, 'bytes');
      if (!COMPARISON.test(name)) {
        if (arg.kind === 'boolean') this.mark(subject, 'boolean');
        if (arg.kind === 'number') this.mark(subject, 'number');
        continue;
      }
      const source =
        sourceOf(subject) ??
        (subject.kind === 'call' && subject.name === 'avg' ? sourceOf(subject.args[0]) : undefined);
      const at = placeOfPiece(subject);
      if (at !== undefined && arg === args[1]) this.of(columns[0]).pieces.push({ at, text });
      if (TIME_OF_DAY.test(text) && columns.length === 1) {
        if (source) this.of(source).timePattern = 'HH:mm:ss'.slice(0, text.length);
        else this.of(columns[0]).uses.add('clock');
      }
      const exact = name === '=' || name === 'in';
      if (source) this.of(source).constants.push({ text, direct: true, quoted: arg.kind === 'string', exact });
      else if (isRowLevel(subject) && columns.length === 1)
        this.of(columns[0]).constants.push({ text, direct: false, quoted: arg.kind === 'string' });
      else if (hasCall(subject, /^sum$/) && Number(text) > 1)
        for (const column of columns) this.of(column).totals.push(Number(text));
    }
  }
}
