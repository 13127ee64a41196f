import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TraceReader } from '../trace/model';
import type { OpenQuery } from '../worker/protocol';
import { Assumptions } from './assumptions';
import { NotComputed } from './caveat';
import { EditedRows } from './row-editing';
import { Findings } from './findings';
import type { EditorActions, PanelState } from './protocol';
import { RivalLine } from './rival';
import { StageView } from './stage-view';
import { PartFailure, Status } from './status';
import { Steps } from './steps';
import { useViewpoint } from './use-viewpoint';
import type { Viewpoint } from './viewpoint';

interface Props {
  readonly state: PanelState;
  readonly reader: TraceReader;
  readonly editor?: EditorActions;
  /** All that the worker can tell. An exported page has only the reader. */
  readonly query?: OpenQuery;
  readonly savedViewpoint?: Viewpoint;
  readonly onViewpoint?: (viewpoint: Viewpoint) => void;
}

/** Whether the list of what was made up is open. */
function useAssumptionList({
  failure,
  parameters,
  trace,
}: PanelState): [isOpen: boolean, setOpen: (isOpen: boolean) => void] {
  const [isOpen, setOpen] = useState(false);
  // Where nothing ran, a variable's value may be all that is missing.
  const awaitsValue = !!failure && !!parameters?.some(({ value }) => value === undefined) && !trace;
  useEffect(() => (awaitsValue ? setOpen(true) : undefined), [awaitsValue]);
  return [isOpen, setOpen];
}

export function App({ state, reader, query, editor, savedViewpoint, onViewpoint }: Props): JSX.Element {
  const { trace } = state;
  const { viewpoint, stages, stage, change, goTo, follow, back } = useViewpoint(state, savedViewpoint, onViewpoint);
  useEffect(() => trace && editor?.stageShown(stage), [trace?.id, stage]);
  const [listsAssumptions, setListsAssumptions] = useAssumptionList(state);
  const showAssumptions = (): void => setListsAssumptions(true);
  const stale = !!state.failure || state.status === 'cancelled';
  return (
    <>
      <h1 class="hidden">Window Lens</h1>
      {trace && (
        <Steps state={state} summary={trace.summary} reader={reader} editor={editor} current={stage} onOpen={goTo} />
      )}
      <Assumptions
        state={state}
        editor={editor}
        open={listsAssumptions}
        onToggle={() => setListsAssumptions(!listsAssumptions)}
      />
      {editor && <EditedRows state={state} editor={editor} />}
      {trace && editor && !stale && <RivalLine state={state} stage={stages[stage]} editor={editor} />}
      <Status state={state} editor={editor} />
      {trace?.failure && !stale && <PartFailure failure={trace.failure} editor={editor} />}
      {stages[stage]?.notComputed && (
        <NotComputed stage={stages[stage]} onWhy={trace?.summary.standIns.length ? showAssumptions : undefined} />
      )}
      {trace && !stages[stage].notComputed && (
        <StageView
          traceId={trace.id}
          stages={stages}
          stage={stage}
          stale={stale}
          reader={reader}
          editor={editor}
          viewpoint={viewpoint}
          onChange={change}
          onFollow={follow}
          onBack={back}
          tables={trace.summary.tables}
          onShowAssumptions={showAssumptions}
        />
      )}
      {trace && query && editor && !stale && (
        <Findings traceId={trace.id} stages={stages} stage={stage} query={query} editor={editor} onOpen={goTo} />
      )}
    </>
  );
}
