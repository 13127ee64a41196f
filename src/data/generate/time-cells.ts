import type { UsedColumn, UsedTable } from '../usage/model';
import type { Calendar } from './calendar';
import type { Domain, GeneratorContext } from './domain';
import type { PlannedRow } from './layout';
import { DAY, SECONDS_IN, grainOfPattern, startOfDay } from './moments';
import { Timeline, stepAt, type RowStep } from './timeline';
import { wordsOf } from '../../common/name-words';

const BEGINS = /start|begin|from|first|sign_?up|regist|^reg_|install|join|hire|birth|dob|注册|入职|登録|入社/;
const ENDS =
  /(^|_)(ends?|ended|to|until|last|out)(_|$)|logout|leave|exit|stop|drop|discharg|complet|resolv|arriv|expir|close|finish|ship|deliver|due|cancel|return|pa(y|id)|update|结束|終了/;

const COMES_FIRST = /creat|receiv|queue|submit|open|request|order|sent/;

export interface TimeSetting {
  readonly context: GeneratorContext;
  readonly domainOf: (column: UsedColumn) => Domain;
  readonly calendars: ReadonlyMap<Domain, Calendar>;
}

/** Where rows are grouped by time, the first group gets two. */
function stepTo({ block, position, size }: PlannedRow, isOnly: boolean, isGrouped: boolean): RowStep {
  if (!isGrouped || size <= 4 || !position) return stepAt(block, position, size, isOnly);
  return position === 1 ? 'tie' : stepAt(block, position - 1, size - 1, isOnly);
}

/** The time of each row of a table, and each time column's value from it. */
export class TimeCells {
  /** Whether each block lies in a period of its own. */
  readonly partitionsAll: boolean = false;
  private readonly main?: UsedColumn;
  private readonly opening: number = 0;
  private readonly moments: number[] = [];

  /** `isLookup`: its times are attributes, such as the day of signing up. `hasBlocks`: other columns tell blocks apart too. */
  constructor(
    table: UsedTable,
    plannedRows: readonly PlannedRow[],
    private readonly isLookup: boolean,
    hasBlocks: boolean,
    private readonly setting: TimeSetting,
  ) {
    const { context, domainOf, calendars } = setting;
    const { ordered, grouped, partitioned } = context.roles;
    const times = new Map(
      table.columns.filter(column => domainOf(column).isTime).map(column => [column, domainOf(column)]),
    );
    const fineness = (column: UsedColumn): number => SECONDS_IN[grainOfPattern(domainOf(column).kind.pattern)];
    const among = (columns: Iterable<UsedColumn>): UsedColumn | undefined =>
      [...columns].filter(column => times.has(column)).sort((a, b) => fineness(a) - fineness(b))[0];
    this.main = among(ordered) ?? among(grouped) ?? among(partitioned) ?? among(times.keys());
    const own = this.main && calendars.get(domainOf(this.main));
    if (!this.main || !own) return;
    this.opening = own.opening;
    const timeline = new Timeline(this.main, times, domainOf(this.main), context);
    this.partitionsAll = timeline.partitionsAll;
    const isOnly = plannedRows.every(({ block }) => !block);
    const repeats = [...times.keys()].some(column => grouped.has(column));
    const walk = (start: number): number[] => {
      let moment = start;
      return plannedRows.map(planned => {
        const { block, position } = planned;
        if (!position) moment = timeline.begin(start + own.opening, block, hasBlocks ? block % 2 : block);
        const step = stepTo(planned, isOnly, repeats);
        return (moment = timeline.next(moment, step, position));
      });
    };
    const span = Math.max(...walk(0)) - own.opening;
    const anchored =
      [own, ...[...times.values()].flatMap(domain => calendars.get(domain) ?? []), ...calendars.values()].find(
        calendar => calendar.isAnchored,
      ) ?? own;
    const start = anchored.start(span);
    const room = own.room(start);
    // Months that do not fit between the filter's dates move closer together. Days cannot, or they would not be runs.
    const squeeze = span > room && SECONDS_IN[timeline.grain] > DAY ? (room - DAY) / span : 1;
    const moments = walk(start);
    // Rows that begin late go on past midnight, and still belong to their opening.
    const sinceOpening = (moment: number): number => moment - own.opening - startOfDay(moment - own.opening);
    // So do minutes, where the filter lets through only a part of the day.
    const haste = Math.min(1, own.stretch / Math.max(1, ...moments.map(sinceOpening)));
    this.moments = moments.map(
      moment =>
        start +
        startOfDay((moment - sinceOpening(moment) - start) * squeeze) +
        own.opening +
        Math.floor(sinceOpening(moment) * haste),
    );
  }

  momentOf(column: UsedColumn, { row, block }: PlannedRow): number {
    const { domainOf, calendars, context } = this.setting;
    const name = wordsOf(column.name);
    const [first] = this.moments;
    const isClock = grainOfPattern(domainOf(column).kind.pattern) === 'second';
    let moment = this.moments[row];
    if (context.attempt.timesCoincide) moment = this.isLookup ? first : moment;
    else if (/birth|dob/.test(name) && column !== this.main) moment = first - (9000 + 700 * block) * DAY;
    else if (this.isLookup) moment = ENDS.test(name) ? first + 400 * DAY : first - row * DAY;
    else if (column !== this.main && ENDS.test(name)) moment += (1 + (row % 3)) * (isClock ? 480 : DAY);
    else if (column !== this.main && BEGINS.test(name)) moment = first - block * DAY;
    else if (column !== this.main && isClock) moment += (COMES_FIRST.test(name) ? -1 : 1) * (1 + (row % 3)) * 120;
    const calendar = calendars.get(domainOf(column));
    // Its own filters may ask for another time of day.
    return calendar?.admit(moment + (calendar.mindsClock ? calendar.opening - this.opening : 0)) ?? moment;
  }
}
