import { render } from 'preact';
import { Channel } from '../worker/channel';
import { forwarding, type OpenQuery } from '../worker/protocol';
import { App } from './app';
import type { Viewpoint } from './viewpoint';
import {
  requestKey,
  type Answers,
  type EditorActions,
  type EditorOperations,
  type PanelOperations,
  type PanelState,
} from './protocol';

/** Kept by VS Code while the tab is hidden, and across a reload of the window. */
interface Saved {
  /** States that earlier versions saved have this key, so it stays. */
  readonly place?: Viewpoint;
  readonly restore?: unknown;
}

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

export function startWebview(root: HTMLElement): void {
  const vscode = acquireVsCodeApi();
  // Each saving is a message to the editor.
  const save = (change: Saved): void => {
    const saved = { ...vscode.getState(), ...change };
    if (JSON.stringify(saved) !== JSON.stringify(vscode.getState())) vscode.setState(saved);
  };
  let reading: { readonly id?: number; readonly reader: OpenQuery } | undefined;

  /** Each answer is used once, so that the editor still learns where the panel goes. */
  const readerOf = (id: number, answers: Map<string, unknown>): OpenQuery =>
    forwarding((method, args) => {
      const key = requestKey(method, args);
      const answer = answers.get(key);
      return answers.delete(key) ? Promise.resolve(answer) : channel.call('read', id, method, args);
    });

  const show = (state: PanelState, answers?: Answers): void => {
    const id = state.trace?.id;
    if (!reading || reading.id !== id) reading = { id, reader: readerOf(id ?? 0, new Map(answers)) };
    if (state.restore) save({ restore: state.restore });
    render(
      <App
        state={state}
        reader={reading.reader}
        query={reading.reader}
        editor={editor}
        savedViewpoint={vscode.getState()?.place}
        onViewpoint={viewpoint => save({ place: viewpoint })}
      />,
      root,
    );
  };
  const channel: Channel<EditorOperations> = new Channel(
    {
      post: message => vscode.postMessage(message),
      listen: receive => window.addEventListener('message', event => receive(event.data)),
    },
    { show } satisfies PanelOperations,
  );
  const editor: EditorActions = {
    command: (name, argument) => void channel.call('command', name, argument),
    reveal: range => void channel.call('reveal', range),
    openTable: name => void channel.call('openTable', name),
    setParameter: (name, value) => void channel.call('setParameter', name, value),
    replaceStandIn: (...args) => void channel.call('replaceStandIn', ...args),
    editRows: (traceId, edits) => channel.call('editRows', traceId, edits),
    stageShown: stage => void channel.call('stageShown', stage),
    applyEdit: (traceId, edit) => channel.call('applyEdit', traceId, edit),
    exportAs: (format, spec) => channel.call('exportAs', format, spec),
  };
  void channel.call('ready').then(show);
}
