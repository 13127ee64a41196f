import * as vscode from 'vscode';
import type { PanelState } from '../panel/protocol';
import type { ClientPrograms } from '../remote/user-engine';
import { WorkerClient, type Platform } from '../worker/client';
import type { OpenQuery } from '../worker/protocol';
import { QueryRunner } from '../worker/query-runner';
import { followActiveSql } from './active-document';
import { registerCommands } from './commands';
import { registerDataFeatures } from './data';
import { showDialectInStatusBar } from './dialect-picker';
import { LANGUAGES, SQL_LANGUAGES, onInputsChange } from './documents';
import { registerEngineFeatures } from './engines';
import { registerFindings } from './findings';
import { WindowHover } from './hover';
import { provideInlayHints } from './inlay-hints';
import { provideCodeLenses } from './lenses';
import { folderDialects } from './folder-dialects';
import { neighbourFiles } from './neighbour-files';
import { onNotebookEdit } from './notebooks';
import { parameters } from './parameters';
import { statusBarProgress } from './progress-item';
import { watchRivals } from './rival-watch';
import type { Services } from './services';
import { followLimits, onSettingsChange } from './settings';
import { TextMarks } from './text-marks';
import { TracePanel, VIEW_TYPE } from './trace-panel';
import { Tracer } from './tracer';
import { EarlyListings } from './early-listings';
import { workspaceFiles } from './workspace-files';

/** A view of the extension from outside, for its tests. It is not a stable interface. */
export interface Inspection {
  state(): PanelState;
  query(): OpenQuery | undefined;
  workersStarted(): number;
}

export function activateOn(
  platform: Platform,
  context: vscode.ExtensionContext,
  programs?: ClientPrograms,
): Inspection {
  const { subscriptions, extensionUri } = context;
  parameters.keepIn(context.workspaceState);
  folderDialects.keepIn(context.workspaceState);
  const clients: WorkerClient[] = [];
  const listings = new EarlyListings(workspaceFiles);
  const newClient = (): WorkerClient => {
    const client = new WorkerClient(platform, listings, statusBarProgress());
    clients.push(client);
    return client;
  };
  const stopWorkers = (): void => clients.forEach(client => client.stop());
  subscriptions.push(followLimits(stopWorkers), { dispose: stopWorkers });
  const tracer = new Tracer(new QueryRunner(newClient()), listings);
  const services: Services = { context, tracer, newClient };
  const marks = new TextMarks(tracer);
  const panel = new TracePanel(tracer, marks, registerFindings(services), vscode.Uri.joinPath(extensionUri, 'dist'));
  const scriptsChanged = new vscode.EventEmitter<void>();
  const setContext = (key: string, value: unknown): void =>
    void vscode.commands.executeCommand('setContext', `windowLens.${key}`, value);

  let offered = '';
  // Menus and the data view appear once there is SQL, and for a host language only in a document that has some.
  const offerCommands = (document: vscode.TextDocument | undefined): void => {
    const language = document?.languageId ?? (offered && 'sql');
    if (language !== offered) setContext('languages', [...SQL_LANGUAGES, (offered = language)]);
  };

  subscriptions.push(
    watchRivals(tracer, newClient()),
    tracer,
    marks,
    scriptsChanged,
    onSettingsChange(() => scriptsChanged.fire()),
    onInputsChange(() => scriptsChanged.fire()),
    neighbourFiles.watch(),
    onNotebookEdit(() => scriptsChanged.fire()),
    followActiveSql(offerCommands),
    tracer.onDidChange(({ status }) => setContext('running', status === 'running')),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, panel),
    vscode.languages.registerCodeLensProvider(LANGUAGES, {
      provideCodeLenses,
      onDidChangeCodeLenses: scriptsChanged.event,
    }),
    vscode.languages.registerInlayHintsProvider(LANGUAGES, {
      provideInlayHints,
      onDidChangeInlayHints: scriptsChanged.event,
    }),
    vscode.languages.registerHoverProvider(LANGUAGES, new WindowHover(new QueryRunner(newClient()))),
    showDialectInStatusBar(),
    ...registerCommands(services, panel),
    ...registerDataFeatures(services),
    ...registerEngineFeatures(services, programs),
  );
  return {
    state: () => tracer.state,
    query: () => tracer.trace?.query,
    workersStarted: () => clients.reduce((count, client) => count + client.started, 0),
  };
}
