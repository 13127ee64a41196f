import * as vscode from 'vscode';
import { QueryError, invalid, toFailure, type Failure } from '../common/errors';
import { t } from '../common/l10n';
import { contains, type Range } from '../common/range';
import { firstStage, resultStage, windowNear } from '../panel/viewpoint';
import type { PanelState, ShownFailure } from '../panel/protocol';
import { isDialectGuess } from '../source/dialect-choice';
import type { Script } from '../source/script';
import { statementFor, statementsToRun, targetAt } from '../source/target';
import type { RowEdit } from '../trace/model';
import { Superseded, type OpenedQuery, type QueryRunner } from '../worker/query-runner';
import type { Rivalry } from '../worker/rival-dialects';
import { shifted } from './anchor';
import { withCteRemedies } from './cte-remedies';
import { jobFor, onInputsChange, scriptOf } from './documents';
import type { EarlyListings } from './early-listings';
import { notebookOf, onNotebookEdit } from './notebooks';
import { parameters } from './parameters';
import { RowEdits } from './row-edits';
import { onSettingsChange, settingsFor } from './settings';
import { placed } from './shown-failure';
import { watchData } from './workspace-files';

const DEBOUNCE_MILLISECONDS = 150;
/** How long before the end of that pause the data folders are listed. */
const LISTING_MILLISECONDS = 50;
const HOLDS_MANY_TABLES = /\.(db3?|sqlite3?|xlsx)$|^schema\.sql$/;

/** What is being traced. It can be saved, to bring the panel back after a reload. */
export interface Subject {
  readonly uri: string;
  /** In the document's own offsets, which edits can be followed in. */
  readonly anchor: Range;
}

export interface Trace extends OpenedQuery {
  readonly id: number;
  readonly document: vscode.TextDocument;
  /** Its ranges hold only while the document has this version. */
  readonly version: number;
  /** A variable's value, or another cell, can change the SQL of the same version. */
  readonly script: Script;
  /** The summary's failure, with its line as it was then. */
  readonly failure?: ShownFailure;
}

/** Follows one query in a document, and runs it again whenever it or its data changes. */
export class Tracer implements vscode.Disposable {
  state: PanelState = { status: 'empty' };
  trace?: Trace;
  document?: vscode.TextDocument;
  readonly rowEdits = new RowEdits();
  private anchor: Range = { start: 0, end: 0 };
  private wanted?: { readonly show: 'window' | 'result'; readonly focus?: Range };
  private lastId = Date.now();
  private timer?: ReturnType<typeof setTimeout>;
  private isTyping = false;
  private watching?: { readonly key: string; readonly watcher: vscode.Disposable };
  private readonly changes = new vscode.EventEmitter<PanelState>();
  readonly onDidChange = this.changes.event;
  private readonly subscriptions = [
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document !== this.document || !contentChanges.length) return;
      this.anchor = shifted(this.anchor, contentChanges);
      this.runAfterTyping();
    }),
    // A document is closed and opened again when its language changes, or when it comes back into view.
    vscode.workspace.onDidOpenTextDocument(document => {
      if (
        document.uri.toString() !== this.document?.uri.toString() ||
        (document.isUntitled && document !== this.document)
      )
        return;
      this.document = document;
      this.runSoon();
    }),
    onSettingsChange(() => this.runSoon()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.runSoon()),
    // The text that is being typed may be an input of other files.
    onInputsChange(() => this.isTyping || this.runSoon()),
    onNotebookEdit(notebook => this.document && notebookOf(this.document) === notebook && this.runSoon()),
  ];

  constructor(
    private readonly runner: QueryRunner,
    private readonly listings: EarlyListings,
  ) {}

  /** The trace, if the text is still what it was made from. */
  get currentTrace(): Trace | undefined {
    const { trace } = this;
    return trace && trace.document === this.document && trace.script === scriptOf(trace.document) ? trace : undefined;
  }

  /** The selection counts in the document's SQL. If it points at no window, the cursor may. */
  async start(
    document: vscode.TextDocument,
    selection: Range,
    show?: 'window' | 'result',
    cursor?: Range,
  ): Promise<void> {
    const script = scriptOf(document);
    const target = targetAt(script, selection);
    const inside = script.placeOf(statementsToRun(script, selection).at(-1) ?? selection).start + 1;
    const anchor = target?.part ? script.map.toHost(target.part) : { start: inside, end: inside };
    const isSameQuery =
      document === this.document &&
      statementFor(script, script.map.fromHost(this.anchor)) === statementFor(script, selection);
    if (!isSameQuery) this.rowEdits.clear();
    const focus = target?.focus ?? (cursor && contains(selection, cursor) ? cursor : undefined);
    await this.resume(document, anchor, show && { show, focus });
  }

  /** Without `wanted`, the panel stays where it was. */
  async resume(document: vscode.TextDocument, anchor: Range, wanted?: Tracer['wanted']): Promise<void> {
    [this.document, this.anchor, this.wanted, this.trace] = [document, anchor, wanted, undefined];
    this.listings.forget();
    await this.run();
  }

  runSoon(): void {
    this.stopWaiting();
    this.listings.forget();
    if (this.document) this.timer = setTimeout(() => void this.run(), DEBOUNCE_MILLISECONDS);
  }

  async editRows(trace: Trace, edits: readonly RowEdit[]): Promise<void> {
    const tables = await trace.query.editedTables(edits);
    // Rows that an edit just before has moved are no longer where the panel shows them.
    if (trace !== this.trace || this.state.status === 'running')
      throw invalid(t('This trace has been replaced by a newer one.'));
    this.rowEdits.add(
      tables,
      edits.map(({ table }) => table),
    );
    await this.run();
  }

  cancel(): void {
    if (this.state.status !== 'running' || !this.document) return this.runner.stop();
    this.stopWaiting();
    this.runner.close();
    this.report(this.document, 'cancelled');
  }

  /** Moves the panel to a stage of the current trace. */
  showStage(stage: number): void {
    this.publish({ ...this.state, request: { id: ++this.lastId, stage, isNewQuery: false } });
  }

  showRivalries(trace: Trace, rivalries: readonly Rivalry[]): void {
    if (trace === this.trace) this.publish({ ...this.state, rivalries });
  }

  stop(): void {
    this.stopWaiting();
    this.runner.close();
    this.watching?.watcher.dispose();
    this.document = this.trace = this.watching = undefined;
    this.publish({ status: 'empty' });
  }

  dispose(): void {
    this.stop();
    vscode.Disposable.from(this.changes, ...this.subscriptions).dispose();
  }

  private runAfterTyping(): void {
    this.stopWaiting();
    this.listings.forget();
    this.isTyping = true;
    this.timer = setTimeout(() => {
      this.timer = setTimeout(() => void this.run(), LISTING_MILLISECONDS);
      this.listings.listAgain();
    }, DEBOUNCE_MILLISECONDS - LISTING_MILLISECONDS);
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    this.isTyping = false;
  }

  private async run(): Promise<void> {
    this.stopWaiting();
    const { document } = this;
    if (!document) return;
    const { version } = document;
    const script = scriptOf(document);
    const selection = script.map.fromHost(this.anchor);
    const failure = script.failure ?? statementsToRun(script, selection).at(-1)?.failure;
    const job = jobFor(document, selection);
    if (failure || !job) {
      this.runner.close();
      return this.report(
        document,
        'failed',
        failure ?? invalid(t('There is no query here. Write one, such as SELECT 1.')),
      );
    }
    this.watch([...job.options.dataPlaces, ...(job.options.dataComments ?? []).map(comment => comment.location)]);
    this.report(document, 'running');
    try {
      const opened = await this.runner.open(
        { ...job, held: this.rowEdits.heldAt(version) },
        settingsFor(document.uri).deadline,
      );
      const partFailure = opened.summary.failure;
      // Text that is half typed is no reason to give up a trace of the whole query.
      if (partFailure?.code === 'syntax' && this.trace && this.trace.failure?.code !== 'syntax')
        throw new QueryError(partFailure.code, partFailure.message, partFailure.range);
      const shown = partFailure && placed(partFailure, document);
      const standIns = withCteRemedies(opened.summary.standIns, job.target.statement, script);
      const summary = { ...opened.summary, standIns };
      this.trace = { ...opened, summary, id: ++this.lastId, document, version, script, failure: shown };
      this.report(document, 'ready');
    } catch (error) {
      if (error instanceof Superseded || scriptOf(document) !== script) return;
      this.report(document, 'failed', toFailure(error));
    }
  }

  private report(document: vscode.TextDocument, status: PanelState['status'], failure?: Failure): void {
    const { trace, wanted } = this;
    let request = trace && this.state.request;
    if (trace && wanted) {
      const { stages } = trace.summary;
      const stage =
        wanted.show === 'result'
          ? resultStage(stages)
          : ((wanted.focus && windowNear(stages, wanted.focus)) ?? firstStage(stages));
      request = { id: ++this.lastId, stage, isNewQuery: true };
      this.wanted = undefined;
    }
    const script = scriptOf(document);
    const asked = statementsToRun(script, script.map.fromHost(this.anchor)).flatMap(each => each.parameters ?? []);
    const given = [...new Set(asked)].map(name => ({ name, value: parameters.values.get(name) }));
    const choices = script.project?.choices;
    this.publish({
      status,
      dialect: script.dialect.label,
      dialectIsGuess: isDialectGuess(script),
      parameters: given.filter(({ name }) => !choices?.has(name)),
      choices:
        choices && given.flatMap(each => [choices.get(each.name) ?? []].flat().map(choice => ({ ...choice, ...each }))),
      trace: trace && { id: trace.id, summary: trace.summary, failure: trace.failure },
      // The last error stays up until the text has run, so that it does not blink with each key.
      failure: status === 'running' && trace ? this.state.failure : failure && placed(failure, document),
      editedTables: this.rowEdits.edited,
      request,
      restore: { uri: document.uri.toString(), anchor: this.anchor } satisfies Subject,
    });
  }

  private publish(state: PanelState): void {
    this.state = state;
    this.changes.fire(state);
  }

  /** Whether a file could hold one of the query's tables. A log beside it must not keep running the query. */
  private mayRead(uri: vscode.Uri): boolean {
    const { document } = this;
    if (!document || uri.toString() === document.uri.toString()) return false;
    const name = uri.path.replace(/^.*\//, '').toLowerCase();
    const isNamed = scriptOf(document)
      .text.toLowerCase()
      .includes(name.replace(/\..*/, '') || name);
    return isNamed || HOLDS_MANY_TABLES.test(name) || settingsFor(document.uri).dataPaths.includes(name);
  }

  private watch(locations: readonly string[]): void {
    const key = locations.join('\n');
    if (this.watching?.key === key) return;
    this.watching?.watcher.dispose();
    this.watching = {
      key,
      watcher: watchData(locations, uri => this.mayRead(uri) && this.runSoon()),
    };
  }
}
