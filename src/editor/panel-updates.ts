import { requestKey, type Answers, type PanelState } from '../panel/protocol';
import { findStage, keyOf } from '../panel/viewpoint';
import type { ViewSpec } from '../trace/model';
import type { OpenQuery } from '../worker/protocol';
import type { Trace, Tracer } from './tracer';

/** How long a new trace waits for its first screen, and a trace on show before it is said to be running again. */
const PATIENCE_MILLISECONDS = 100;
/** What a screen is made of, and how many requests of each kind. */
const KEPT: Partial<Record<keyof OpenQuery, number>> = { view: 1, rows: 3, bands: 2, explain: 1 };

interface Request {
  readonly method: keyof OpenQuery;
  readonly args: readonly unknown[];
}

export const ask = ({ query }: Trace, { method, args }: Request): Promise<unknown> =>
  (query[method] as (...given: readonly unknown[]) => Promise<unknown>)(...args);

/**
 * Tells the panel of the tracer's changes. A message to a webview takes longer than most queries, so after an edit there
 * is only one: the new trace, with the answers that the panel will need to draw it where it stands.
 */
export class PanelUpdates {
  private requests: Request[] = [];
  /** The trace that the panel was last told of. */
  private told?: Trace;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly tracer: Tracer,
    private readonly show: (state: PanelState, answers?: Answers) => void,
  ) {}

  noteRequest(request: Request): void {
    const most = KEPT[request.method];
    if (!most) return;
    const [spec, key] = [JSON.stringify(request.args[0]), requestKey(request.method, request.args)];
    const others = this.requests.filter(
      ({ method, args }) => JSON.stringify(args[0]) === spec && requestKey(method, args) !== key,
    );
    const dropped = others.filter(({ method }) => method === request.method).at(-most);
    this.requests = [...others.filter(each => each !== dropped), request];
  }

  update(isVisible: boolean): void {
    const { trace, state } = this.tracer;
    const isRerun = state.status === 'running' && trace && trace === this.told;
    const isNew = isVisible && state.status === 'ready' && trace && trace !== this.told && this.staysInPlace(trace);
    clearTimeout(this.timer);
    if (!isRerun && !isNew) return this.tell();
    this.timer = setTimeout(() => this.tell(), PATIENCE_MILLISECONDS);
    if (isNew) void this.tellWithAnswers(trace);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  /** Otherwise the same requests would open another stage, which may be slow. */
  private staysInPlace({ summary: { stages } }: Trace): boolean {
    const [before, spec] = [this.told?.summary.stages, this.requests.at(0)?.args[0] as ViewSpec | undefined];
    if (!spec || !before?.[spec.stage] || spec.against !== undefined) return false;
    return findStage(stages, keyOf(before, spec.stage)) === spec.stage && !stages[spec.stage].notComputed;
  }

  private async tellWithAnswers(trace: Trace): Promise<void> {
    const answerTo = (request: Request): Promise<Answers> =>
      ask(trace, request).then(
        answer => [[requestKey(request.method, request.args), answer]],
        // The panel will ask for itself, and show the error.
        () => [],
      );
    const answers = await Promise.all(this.requests.map(answerTo));
    if (this.tracer.trace === trace && this.told !== trace) this.tell(answers.flat());
  }

  private tell(answers?: Answers): void {
    clearTimeout(this.timer);
    this.told = this.tracer.trace;
    if (!this.told) this.requests = [];
    this.show(this.tracer.state, answers);
  }
}
