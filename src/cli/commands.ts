import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { LIMITS, LIMIT_NAMES, isAllowedLimit, setLimits, type LimitChoices } from '../common/limits';
import { harmless } from '../common/text-table';
import { DIALECTS } from '../dialects';
import { RULES } from '../findings';
import { SEVERITIES, type Finding } from '../findings/finding';
import { ignoreCommentsIn } from '../findings/ignore-comments';
import { exportedPage, type PageQuery } from '../panel/page';
import { isDialectGuess } from '../source/dialect-choice';
import { TimeZone } from '../values/time-zone';
import { WorkerClient, type Platform } from '../worker/client';
import { nodePlatform } from '../worker/node/platform';
import type { EarlyWorker } from './early-worker';
import { addEngineCommands } from './engine-commands';
import { nodeFiles } from './node-files';
import { FAILED, WRONG_CALL, openFile, print, type Flags } from './open-file';
import { showProgressLine } from './progress-line';
import { runFile, type RunOptions } from './run-file';

const COMMANDS: Readonly<Record<string, { readonly description: string; readonly detail: RunOptions['detail'] }>> = {
  run: { description: 'print the result of every query', detail: 'result' },
  trace: { description: "print the results, and every window's partitions, order and frames", detail: 'windows' },
  check: { description: 'print the likely bugs in windows, with the rows that show them', detail: 'findings' },
};

function parseSeconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return Number(text);
}

function parseZone(name: string): string {
  if (!TimeZone.find(name)) throw new InvalidArgumentError('Give a zone such as Asia/Tokyo or +09:00.');
  return name;
}

function addDataPath(path: string, earlier: readonly string[] = []): string[] {
  if (!existsSync(path)) throw new InvalidArgumentError('There is no such file or folder.');
  return [...earlier, path];
}

function addRule(name: string, earlier: readonly string[] = []): string[] {
  const names = RULES.map(rule => rule.name);
  if (!names.includes(name)) throw new InvalidArgumentError(`Give one of ${names.join(', ')}.`);
  return [...earlier, name];
}

function addParameter(text: string, earlier: ReadonlyMap<string, string> = new Map()): ReadonlyMap<string, string> {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return new Map([...earlier, [text.slice(0, equals), text.slice(equals + 1)]]);
}

function addLimit(text: string, earlier: LimitChoices['values'] = {}): LimitChoices['values'] {
  const name = LIMIT_NAMES.find(each => text.startsWith(`${each}=`));
  if (!name) throw new InvalidArgumentError(`Write it as NAME=N, with one of ${LIMIT_NAMES.join(', ')}.`);
  const value = Number(text.slice(name.length + 1));
  if (!isAllowedLimit(name, value))
    throw new InvalidArgumentError(`Give a whole number from 1 to ${LIMITS[name].most}.`);
  return { ...earlier, [name]: value };
}

function parsePagePath(path: string): string {
  if (existsSync(path) && /\.(?!html?$)\w+$/i.test(path))
    throw new InvalidArgumentError('That would overwrite a file that is not a page. Give a name that ends in .html.');
  return path;
}

async function writePage(path: string, queries: readonly PageQuery[], command: Command): Promise<void> {
  const [script, style] = await Promise.all(
    ['panel.js', 'panel.css'].map(name => readFile(join(__dirname, name), 'utf8')),
  );
  await writeFile(path, exportedPage(queries, { script, style })).catch((error: NodeJS.ErrnoException) =>
    command.error(harmless(`error: ${path} could not be written (${error.code}).`)),
  );
}

async function runFiles(files: readonly string[], flags: Flags, command: Command, platform: Platform): Promise<void> {
  if (flags.html && files.some(file => resolve(file) === resolve(flags.html ?? '')))
    command.error('error: --html would overwrite a SQL file. Give another path.');
  setLimits({ values: flags.limit ?? {}, prefix: '--limit ' });
  const detail = flags.html ? 'page' : COMMANDS[command.name()].detail;
  const client = new WorkerClient(platform, nodeFiles, showProgressLine);
  const queries: PageQuery[] = [];
  let isAnyUnread = false;
  for (const file of files) {
    const opened = await openFile(file, flags);
    isAnyUnread ||= !opened;
    if (!opened) continue;
    const { document, script, locate } = opened;
    const ignored = { off: flags.ignore ?? [], comments: ignoreCommentsIn(document) };
    for await (const outcome of runFile(file, script, { ...flags, data: flags.data ?? [], detail, ignored }, client)) {
      const fails = ({ severity }: Finding): boolean =>
        SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(flags.failOn ?? 'warning');
      if (outcome.failure || outcome.findings?.some(fails)) process.exitCode = FAILED;
      // The page takes the place of the tables, but not of the errors.
      if (!flags.html || flags.json || outcome.failure) print(file, outcome, locate, flags);
      const snapshot = outcome.report?.snapshot;
      const { text, start } = outcome.statement;
      if (snapshot)
        queries.push({
          title: `${basename(file)}:${locate(start).line}`,
          sql: text,
          dialect: script.dialect.label,
          dialectIsGuess: isDialectGuess(script),
          snapshot,
        });
    }
  }
  client.stop();
  if (isAnyUnread) process.exitCode = WRONG_CALL;
  if (flags.html && queries.length) await writePage(flags.html, queries, command);
  else if (flags.html && !process.exitCode) command.error('error: there is no query to put on the page.');
}

const program = new Command('window-lens')
  .description('Runs SQL on local sample data, and shows what its window functions do.')
  .version(version)
  .exitOverride(({ exitCode }) => process.exit(exitCode && WRONG_CALL));

const addCommand = (name: string, description: string, seconds = 10): Command =>
  program
    .command(name)
    .description(description)
    .argument('<file...>', 'SQL files; each gets a fresh database')
    .addOption(new Option('--dialect <name>', 'the engine to answer as').choices(DIALECTS.map(dialect => dialect.name)))
    .option('--data <path>', 'a data file, or a folder of them; repeatable', addDataPath)
    .option('--generate', 'generate the tables that are missing')
    .option('--param <name=value>', 'a template variable; repeatable', addParameter)
    .option('--time-zone <zone>', 'the zone of timestamps', parseZone, 'UTC')
    .option('--timeout <seconds>', 'for each statement', parseSeconds, seconds)
    .option('--limit <name=n>', `one of ${LIMIT_NAMES.join(', ')}; repeatable`, addLimit)
    .option('--json', 'print JSON Lines in place of tables');

function addFileCommands(platform: Platform): void {
  for (const [name, { description }] of Object.entries(COMMANDS)) {
    const command = addCommand(name, description);
    command.action((files: readonly string[], flags: Flags) => runFiles(files, flags, command, platform));
    if (name === 'trace') command.option('--html <out>', 'write one self-contained interactive page', parsePagePath);
    if (name === 'check')
      command
        .option('--ignore <rule>', 'a rule to turn off; repeatable', addRule)
        .addOption(
          new Option('--fail-on <level>', 'the least severity that gives exit status 1')
            .choices(['error', 'warning', 'info'])
            .default('warning'),
        );
  }
}

export async function runCommand(early: EarlyWorker): Promise<void> {
  const node = nodePlatform(__dirname);
  addFileCommands({ ...node, spawn: onDeath => early.take(onDeath) ?? node.spawn(onDeath) });
  addEngineCommands(addCommand);
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => process.exit());
  await program.parseAsync().finally(() => early.endUnused());
}
