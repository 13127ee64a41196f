import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { EarlyListings } from '../../src/editor/early-listings';
import { PanelUpdates } from '../../src/editor/panel-updates';
import type { Trace, Tracer } from '../../src/editor/tracer';
import { requestKey, type Answers, type PanelState } from '../../src/panel/protocol';
import { newWorkbench, open } from '../support/run';

async function traceOf(sql: string) {
  return (await open(sql, {}, await newWorkbench())) as unknown as Trace;
}

const sumOf = (item: string, filter = '') =>
  traceOf(`select sum(${item}) over (order by id) as s from range(3) ${filter}`);
const [first, edited, moved] = [await sumOf('id'), await sumOf('id + 10'), await sumOf('id', 'where id > 0')];
const spec = { stage: first.summary.stages.findIndex(({ kind }) => kind === 'window') };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function panelOnFirst() {
  const tracer = {} as Tracer;
  const messages: { status: string; answers: Map<string, unknown> }[] = [];
  const updates = new PanelUpdates(tracer, ({ status }, answers?: Answers) =>
    messages.push({ status, answers: new Map(answers) }),
  );
  const become = (status: PanelState['status'], trace: Trace) => {
    Object.assign(tracer, { state: { status }, trace });
    updates.update(true);
  };
  become('ready', first);
  for (const row of [0, 2]) updates.noteRequest({ method: 'explain', args: [spec, row] });
  updates.noteRequest({ method: 'rows', args: [spec, 0, 100] });
  messages.length = 0;
  return { become, messages };
}

test('a quick edit is one message, with the new rows and the explanation of the current one', async () => {
  const { become, messages } = panelOnFirst();
  become('running', first);
  become('ready', edited);
  await vi.runAllTimersAsync();
  expect(messages.map(({ status }) => status)).toEqual(['ready']);
  const [{ answers }] = messages;
  expect([...answers.keys()]).toEqual([requestKey('explain', [spec, 2]), requestKey('rows', [spec, 0, 100])]);
  expect(answers.get(requestKey('rows', [spec, 0, 100]))).toMatchObject([
    { cells: ['0', '10', '10'] },
    { cells: ['1', '11', '21'] },
    { cells: ['2', '12', '33'] },
  ]);
});

test('a slow run is told of, and so is a trace whose first screen is slow', async () => {
  const { become, messages } = panelOnFirst();
  const never = () => new Promise(() => undefined);
  become('running', first);
  await vi.runAllTimersAsync();
  become('ready', { ...edited, query: { rows: never, explain: never } } as unknown as Trace);
  await vi.runAllTimersAsync();
  expect(messages.map(({ status, answers }) => [status, answers.size])).toEqual([
    ['running', 0],
    ['ready', 0],
  ]);
});

test('nothing is read ahead where the open stage has moved', async () => {
  const { become, messages } = panelOnFirst();
  become('ready', moved);
  await vi.runAllTimersAsync();
  expect(messages.map(({ answers }) => answers.size)).toEqual([0]);
});

test('an early listing serves only the run that follows, and not once a file has changed', async () => {
  let version = 0;
  const listings = new EarlyListings({
    listFiles: async location => [{ location, name: 't.csv', version: String(version) }],
    listFolders: async () => [],
    readFile: async () => new Uint8Array(),
  });
  const changeAndList = async () => {
    version++;
    return Number((await listings.listFiles('data'))[0].version);
  };
  expect([await changeAndList(), await changeAndList()]).toEqual([1, 2]);
  listings.listAgain();
  expect(await changeAndList()).toBe(2);
  listings.forget();
  expect(await changeAndList()).toBe(4);
  listings.listAgain();
  vi.advanceTimersByTime(1000);
  expect(await changeAndList()).toBe(5);
});
