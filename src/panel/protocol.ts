import type { Choice } from '../common/choice';
import type { ErrorCode } from '../common/errors';
import type { Range, TextEdit } from '../common/range';
import type { StandIn } from '../common/stand-in';
import type { QuerySummary, RowEdit, ViewSpec } from '../trace/model';
import type { OpenQuery } from '../worker/protocol';
import type { Rivalry } from '../worker/rival-dialects';

export interface ShownFailure {
  readonly code: ErrorCode;
  readonly message: string;
  readonly range?: Range;
  /** The line that it is on, cut around the text at fault. */
  readonly place?: { readonly line: number; readonly before: string; readonly text: string; readonly after: string };
}

/** Whether the user's code may be valid, so that it must not be shown as a mistake. */
export const isOurLimit = ({ code }: ShownFailure): boolean => code === 'unsupported' || code === 'internal';

export interface PanelChoice extends Choice {
  readonly name: string;
  readonly value?: string;
}

export interface PanelState {
  readonly status: 'empty' | 'running' | 'ready' | 'failed' | 'cancelled';
  readonly dialect?: string;
  readonly dialectIsGuess?: boolean;
  readonly rivalries?: readonly Rivalry[];
  /** The last trace that worked. It is stale unless the status is `ready`. */
  readonly trace?: {
    readonly id: number;
    readonly summary: QuerySummary;
    /** The summary's failure, with its line. */
    readonly failure?: ShownFailure;
  };
  readonly failure?: ShownFailure;
  /** The stage to show. Each new id moves the panel there once. */
  readonly request?: { readonly id: number; readonly stage: number; readonly isNewQuery: boolean };
  /** The template variables whose values are the user's to give. */
  readonly parameters?: readonly { readonly name: string; readonly value?: string }[];
  /** Those whose values are picked. Missing where the document has no Jinja. */
  readonly choices?: readonly PanelChoice[];
  /** The generated tables whose rows the user has edited. */
  readonly editedTables?: readonly string[];
  /** What the editor needs to bring the panel back after a reload. */
  readonly restore?: unknown;
}

export type ExportFormat = 'html' | 'markdown' | 'csv';

export type PanelCommand =
  | 'cancel'
  | 'retry'
  | 'selectDialect'
  | 'useDialect'
  | 'showExpandedSql'
  | 'openExamples'
  | 'saveGenerated'
  | 'undoRowEdit'
  | 'resetRows'
  | 'saveEdited';

/** The ways to replace a stand-in that change the text. */
export type Replacement = 'dataFile' | 'savedRows' | 'definition';

/** What the panel asks of the editor. An exported page has no editor, and so none of this. */
export interface EditorActions {
  command(name: PanelCommand, argument?: string): void;
  readonly reveal: (range: Range) => void;
  openTable(name: string): void;
  setParameter(name: string, value: string): void;
  replaceStandIn(traceId: number, standIn: StandIn, replacement: Replacement): void;
  editRows(traceId: number, edits: readonly RowEdit[]): Promise<void>;
  stageShown(stage: number): void;
  applyEdit(traceId: number, edit: TextEdit): Promise<void>;
  exportAs(format: ExportFormat, spec: ViewSpec): Promise<void>;
}

export interface EditorOperations extends EditorActions {
  ready(): PanelState;
  read(traceId: number, method: keyof OpenQuery, args: readonly unknown[]): Promise<unknown>;
}

/** Reads of a trace that were made before the panel asked, by `requestKey`. */
export type Answers = readonly (readonly [key: string, answer: unknown])[];

export const requestKey = (method: keyof OpenQuery, args: readonly unknown[]): string => JSON.stringify([method, args]);

export interface PanelOperations {
  show(state: PanelState, answers?: Answers): void;
}
