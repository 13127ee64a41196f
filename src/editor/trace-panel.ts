import * as vscode from 'vscode';
import { invalid } from '../common/errors';
import { t } from '../common/l10n';
import { findDialect } from '../dialects';
import type { TextEdit } from '../common/range';
import { webviewPage } from '../panel/page';
import type { EditorOperations, PanelCommand, PanelOperations } from '../panel/protocol';
import { Channel } from '../worker/channel';
import { writeDialectComment } from './dialect-picker';
import { documentAt, showDocument, toEditorEdit } from './documents';
import { exportTrace } from './exports';
import type { TraceFindings } from './findings';
import { PanelUpdates, ask } from './panel-updates';
import { parameters } from './parameters';
import { replaceStandIn } from './remedies';
import { reportError } from './report-error';
import type { TextMarks } from './text-marks';
import type { Subject, Trace, Tracer } from './tracer';

export const VIEW_TYPE = 'windowLens.trace';

const titleFor = (document?: vscode.TextDocument): string =>
  document ? t('Trace: {0}', document.uri.path.replace(/^.*\//, '')) : 'Window Lens';

/** The webview beside the editor. It shows what the tracer has, and closing it stops the tracer. */
export class TracePanel implements vscode.WebviewPanelSerializer {
  private panel?: vscode.WebviewPanel;

  constructor(
    private readonly tracer: Tracer,
    private readonly marks: TextMarks,
    private readonly findingsIn: TraceFindings,
    private readonly dist: vscode.Uri,
  ) {}

  reveal(): void {
    if (this.panel) {
      const coversEditor = this.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
      this.panel.reveal(coversEditor ? vscode.ViewColumn.Beside : undefined, true);
    } else {
      this.adopt(
        vscode.window.createWebviewPanel(VIEW_TYPE, titleFor(this.tracer.document), {
          viewColumn: vscode.ViewColumn.Beside,
          preserveFocus: true,
        }),
      );
    }
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, saved?: { readonly restore?: Subject }): Promise<void> {
    if (this.panel) return void panel.dispose();
    this.adopt(panel);
    const subject = saved?.restore;
    // In Restricted Mode, nothing runs unasked.
    if (!subject || !vscode.workspace.isTrusted) return;
    const document = await vscode.workspace
      .openTextDocument(vscode.Uri.parse(subject.uri))
      .then(undefined, () => undefined);
    if (document) void this.tracer.resume(document, subject.anchor);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const url = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(this.dist, name)).toString();
    this.panel = panel;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [this.dist] };
    webview.html = webviewPage(webview.cspSource, { script: url('panel.js'), style: url('panel.css') });
    const updates = new PanelUpdates(this.tracer, (...args) => channel.notify('show', ...args));
    const channel: Channel<PanelOperations> = new Channel<PanelOperations>(
      {
        post: message => void webview.postMessage(message),
        listen: receive => void webview.onDidReceiveMessage(receive),
      },
      this.operations(updates),
    );
    const changes = this.tracer.onDidChange(() => {
      panel.title = titleFor(this.tracer.document);
      updates.update(panel.visible);
    });
    panel.onDidDispose(() => {
      changes.dispose();
      updates.dispose();
      channel.close(new Error('the panel was closed'));
      this.panel = undefined;
      this.tracer.stop();
    });
  }

  private operations(updates: PanelUpdates): EditorOperations {
    const { tracer } = this;
    const traceWith = (id: number): Trace => {
      if (tracer.trace?.id !== id) throw invalid(t('This trace has been replaced by a newer one.'));
      return tracer.trace;
    };
    const run = (command: string, ...args: readonly unknown[]): void =>
      void vscode.commands.executeCommand(`windowLens.${command}`, ...args);
    const commands: Record<PanelCommand, (argument?: string) => void> = {
      cancel: () => tracer.cancel(),
      retry: () => tracer.runSoon(),
      showExpandedSql: () => run('showExpandedSql', tracer.document?.uri),
      selectDialect: () => run('selectDialect', tracer.document?.uri),
      undoRowEdit() {
        tracer.rowEdits.undo();
        tracer.runSoon();
      },
      resetRows() {
        tracer.rowEdits.clear();
        tracer.runSoon();
      },
      // All of them, since the rows of each were made to join with the others.
      saveEdited: () => run('saveGenerated', { inPanel: true }),
      useDialect(name = '') {
        if (tracer.document && findDialect(name)) void writeDialectComment(tracer.document, name);
      },
      openExamples: () => run('openExamples'),
      saveGenerated: table => run('saveGenerated', table),
    };
    return {
      ready: () => tracer.state,
      read: (id, method, args) => {
        updates.noteRequest({ method, args });
        return method === 'findings' ? this.findingsIn(traceWith(id)) : ask(traceWith(id), { method, args });
      },
      command: (name, argument) => commands[name](argument),
      setParameter: (name, value) => parameters.set(name, value),
      replaceStandIn(id, standIn, replacement) {
        const replace = async (): Promise<void> => replaceStandIn(traceWith(id), standIn, replacement);
        replace().catch(reportError);
      },
      editRows: (id, edits) => tracer.editRows(traceWith(id), edits),
      stageShown: stage => this.marks.showStage(stage),
      reveal: range => void this.marks.reveal(range),
      openTable(name) {
        const location = tracer.trace?.summary.tables.find(table => table.name === name)?.location;
        if (location)
          void vscode.commands.executeCommand('vscode.open', vscode.Uri.parse(location), vscode.ViewColumn.One);
      },
      applyEdit: (id, edit) => this.applyEdit(id, edit),
      exportAs: async (format, spec) => (tracer.trace ? exportTrace(tracer.trace, format, spec, this.dist) : undefined),
    };
  }

  private async applyEdit(id: number, wanted: TextEdit): Promise<void> {
    const { tracer } = this;
    const trace = tracer.currentTrace;
    if (trace?.id !== id) throw invalid(t('The text has changed since this trace, so it was left as it is.'));
    const document = documentAt(trace.document, wanted.range);
    const edit = toEditorEdit(document, wanted);
    if (!edit) throw invalid(t('This window is not written out as SQL here, so change it in the text yourself.'));
    const rows = await trace.query.editedTables([]);
    const editor = await showDocument(document, false);
    const applied =
      trace === tracer.currentTrace && (await editor.edit(builder => builder.replace(edit.range, edit.newText)));
    if (!applied) throw invalid(t('The text has changed since this trace, or is read-only, so it was left as it is.'));
    tracer.rowEdits.keep(rows, document.version);
  }
}
