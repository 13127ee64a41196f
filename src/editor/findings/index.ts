import * as vscode from 'vscode';
import { QueryError } from '../../common/errors';
import { contains, type Range } from '../../common/range';
import { findingsOf, mayHaveFindings } from '../../findings';
import type { Finding, Fix } from '../../findings/finding';
import type { PanelState } from '../../panel/protocol';
import type { Script } from '../../source/script';
import { QueryRunner } from '../../worker/query-runner';
import { LANGUAGES, jobFor, scriptOf, onInputsChange } from '../documents';
import { onNotebookEdit } from '../notebooks';
import type { Services } from '../services';
import { onSettingsChange } from '../settings';
import type { Trace } from '../tracer';
import { DelayedUpdates } from './delayed-updates';
import { Problems, ignoredIn } from './problems';
import { Trials } from './trials';

const DRAWING_MILLISECONDS = 50;

const holdsSql = (document: vscode.TextDocument): boolean => vscode.languages.match(LANGUAGES, document) > 0;

/** The findings about the traced text, each with only the fixes that the document can take. */
function offeredIn(script: Script, traced: Range, findings: readonly Finding[]): Finding[] {
  const canApply = ({ edits }: Fix): boolean => edits.every(edit => script.map.editHost(edit));
  return findings
    .filter(({ subject }) => contains(traced, subject))
    .map(finding => ({ ...finding, fixes: finding.fixes.filter(canApply) }));
}

/** They are proved in a worker of their own, so that the panel's stays free for paging. */
export type TraceFindings = (trace: Trace) => Promise<Finding[]>;

/** The rules that need only text run as you type. Those that need rows run after a trace, and on save. */
export function registerFindings({ context, tracer, newClient }: Services): TraceFindings {
  const trials = new Trials(new QueryRunner(newClient()));
  const problems = new Problems(trials);
  const updates = new DelayedUpdates(document => problems.update(document));
  const traced = new WeakMap<Trace, Promise<Finding[]>>();

  function updateSoon(document: vscode.TextDocument): void {
    if (holdsSql(document)) updates.schedule(document);
  }

  async function checkSaved(document: vscode.TextDocument): Promise<void> {
    // In Restricted Mode, nothing runs unasked.
    if (!holdsSql(document) || !vscode.workspace.isTrusted) return;
    const script = scriptOf(document);
    trials.keepOnly(document, script.statements);
    for (const statement of script.failure ? [] : script.statements) {
      if (scriptOf(document) !== script) return;
      const job = mayHaveFindings(statement, script) && jobFor(document, statement);
      if (job && (await trials.run(document, job, ignoredIn(document).off))) updateSoon(document);
    }
  }

  async function checkTraced({ document, job, script }: Trace): Promise<Finding[]> {
    const statement = script.statements.find(({ start }) => start === job.target.statement.start);
    if (scriptOf(document) !== script || !statement || !mayHaveFindings(statement, script)) return [];
    const ignored = ignoredIn(document);
    trials.keepOnly(document, script.statements);
    const trial = await trials.run(document, job, ignored.off);
    updateSoon(document);
    if (trial?.failure && !trial.proved) throw new QueryError(trial.failure.code, trial.failure.message);
    return offeredIn(script, job.target.part ?? statement, findingsOf(script, statement, ignored, trial));
  }

  /** Some findings explain a refusal. A time-out has no place, so it is not run again. */
  async function checkRefused(document: vscode.TextDocument, place: Range): Promise<void> {
    const script = scriptOf(document);
    const statement = script.statements.find(each => contains(each, place));
    const job = statement?.hasWindow && jobFor(document, statement);
    if (job && (await trials.run(document, job, ignoredIn(document).off))) updateSoon(document);
  }

  function followTrace({ status, failure }: PanelState): void {
    const { trace, document } = tracer;
    if (status === 'failed' && document && failure?.range) void checkRefused(document, failure.range);
    // The trace is drawn first. A failure is the panel's to show, if it asks.
    const check = (): void => void (trace && trace === tracer.trace && findingsIn(trace).catch(() => undefined));
    setTimeout(check, DRAWING_MILLISECONDS);
  }

  function findingsIn(trace: Trace): Promise<Finding[]> {
    const findings = traced.get(trace) ?? checkTraced(trace);
    traced.set(trace, findings);
    return findings;
  }

  const updateAll = (): void => vscode.workspace.textDocuments.forEach(updateSoon);
  updateAll();
  context.subscriptions.push(
    problems,
    onSettingsChange(updateAll),
    onInputsChange(updateAll),
    onNotebookEdit(notebook => notebook.getCells().forEach(cell => updateSoon(cell.document))),
    tracer.onDidChange(followTrace),
    vscode.workspace.onDidOpenTextDocument(updateSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => updateSoon(document)),
    vscode.workspace.onDidSaveTextDocument(document => void checkSaved(document)),
    vscode.workspace.onDidSaveNotebookDocument(async notebook => {
      for (const cell of notebook.getCells()) await checkSaved(cell.document);
    }),
    vscode.workspace.onDidCloseTextDocument(document => {
      updates.cancel(document);
      problems.forget(document);
    }),
    vscode.languages.registerCodeActionsProvider(LANGUAGES, problems, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    updates,
  );
  return findingsIn;
}
