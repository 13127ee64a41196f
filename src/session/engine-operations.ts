import { QueryError, invalid, toError } from '../common/errors';
import { t } from '../common/l10n';
import { checkResultSize } from '../common/limits';
import { excerptOf, type Excerpt, type Range } from '../common/range';
import { failureOfMarks } from '../common/stand-in';
import { refersTo, storedName, type Catalog, type Relation, type Table } from '../compile/catalog';
import { bindQuery } from '../compile/query';
import { samplingOf, type Sampling } from '../data/sampling';
import { findDialect } from '../dialects';
import { Execution } from '../engine/execution';
import type { Plan } from '../plan/plan';
import { caseCounts, type CaseCount } from '../remote/case-counts';
import { compareAnswers, type Comparison } from '../remote/compare';
import { Inliner, type Inlining } from '../remote/inline';
import type { Request, Rows } from '../remote/output';
import type { Dialects } from '../remote/safe-sql';
import type { Target } from '../source/target';
import type { Query } from '../sql/ast';
import { innerQueriesOf, standingAlone } from '../sql/inner-queries';
import { readStatement } from '../sql/read-statement';
import { printer } from '../values/print';
import { codecOf } from '../values/storage';
import { isNested, type Value } from '../values/types';
import type { SessionTables } from './data-operations';
import { contextFor } from './statement-run';

type Statement = Pick<Target, 'statement' | 'part'>;

/** Prepares what is sent to the user's engine, and judges its answer. `engine` names that engine's dialect. */
export class EngineOperations {
  constructor(private readonly session: SessionTables) {}

  /** The query with its sample rows inside it. */
  verification(target: Statement, engine: string): Promise<Request> {
    const dialects = this.dialectsFor(engine);
    const { env } = this.session.surroundings;
    return this.withPlan(target, ({ query, source, plan, relationAt }) => {
      // What fails here is not worth starting a client for.
      this.resultOf(plan);
      const rowsOf: Inlining['rowsOf'] = (table, limit) => this.rowsOf(table, limit);
      const inliner = new Inliner({ dialects, env: { ...env, dialect: dialects.engine }, relationAt, rowsOf });
      return inliner.request(query, source, plan.columns.length);
    });
  }

  /** `isCast` tells that the engine's cells come from a CAST to text, and not from its shell. */
  comparison(target: Statement, engine: Rows, isCast: boolean): Promise<Comparison> {
    const { env } = this.session.surroundings;
    const { shell, castPrinting } = env.dialect;
    return this.withPlan(target, ({ plan }) => {
      const printers = plan.columns.map(({ type }) => {
        const isAlike = !isNested(type) && !/^(binary|interval)$/.test(type.kind);
        return printer(type, isCast && !isAlike ? castPrinting : shell, env.zone);
      });
      const printed = (shufflesTies = false): Rows =>
        this.resultOf(plan, shufflesTies).map(row => row.map((value, at) => printers[at](value)));
      const withOtherTies = (): Rows | undefined => {
        try {
          return printed(true);
        } catch (error) {
          if (error instanceof QueryError) return undefined;
          throw error;
        }
      };
      return compareAnswers({ fields: plan.columns, here: printed(), engine, withOtherTies }, env);
    });
  }

  sampling({ statement, part }: Statement, picks?: readonly (readonly string[])[]): Promise<Sampling> {
    const { lacksLimit } = this.session.surroundings.env.dialect;
    // A made-up value in a filter would pick other rows than the user's own.
    const hole = failureOfMarks(statement.marks?.filter(({ kind }) => kind === 'variable'));
    if (hole) throw toError(hole);
    return this.session.withTablesOf(statement, part, (query, tables) =>
      samplingOf(tables.usageOf(query, 'declared'), { picks, lacksLimit }),
    );
  }

  caseCounts(target: Statement, engine: string): CaseCount[] {
    const { query, source } = this.queryAlone(target);
    const counts = caseCounts(query, source, this.dialectsFor(engine));
    if (!counts.length) throw invalid(t('No window of this query has an ORDER BY, so there is nothing to count.'));
    return counts;
  }

  private dialectsFor(engine: string): Dialects {
    const written = this.session.surroundings.env.dialect;
    return { written, engine: findDialect(engine) ?? written };
  }

  /** The query without the statement around it. All of its text must be read, since all of it is sent. */
  private queryAlone({ statement, part }: Statement): { query: Query; source: Excerpt } {
    const { dialect } = this.session.surroundings.env;
    const own = innerQueriesOf(statement, dialect).find(({ range }) => !part || range.start === part.start);
    const selected = part ? excerptOf(statement, part) : statement;
    const source = own ? standingAlone(statement, own) : selected;
    const hole = failureOfMarks(source.marks);
    if (hole) throw toError(hole);
    if (source.starSteps?.length)
      throw new QueryError(
        'unsupported',
        t('SQL has no words for this DataFrame step, so it cannot be sent to an engine.'),
        source.starSteps[0].range,
      );
    const query = readStatement(source, dialect);
    if (query.kind !== 'query')
      throw invalid(t('This statement holds no query. Put the cursor in a SELECT.'), query.range);
    return { query, source };
  }

  private withPlan<T>(
    target: Statement,
    action: (bound: { query: Query; source: Excerpt; plan: Plan; relationAt: Inlining['relationAt'] }) => T,
  ): Promise<T> {
    const { env } = this.session.surroundings;
    const { query, source } = this.queryAlone(target);
    return this.session.withTablesOf(source, undefined, (_, tables) => {
      const bound = new Map<Range, Relation>();
      const catalog: Catalog = {
        find(path, range) {
          const relation = tables.find(path, range);
          bound.set(range, relation);
          return relation;
        },
        findFunction: (name, count) => tables.findFunction(name, count),
        hasDataComment: name => tables.hasDataComment(name),
      };
      const plan = bindQuery(query, contextFor(source, catalog, env));
      const relationAt: Inlining['relationAt'] = (written, range, ctes) => {
        const path = written.map(part => storedName(part, env.dialect));
        const isCte = path.length === 1 && ctes.some(name => refersTo(name, path[0], env.dialect));
        return bound.get(range) ?? (isCte ? undefined : tables.find(path, range));
      };
      return action({ query, source, plan, relationAt });
    });
  }

  private resultOf(plan: Plan, shufflesTies = false): Value[][] {
    const { connection, env } = this.session.surroundings;
    const execution = new Execution(connection, env, shufflesTies);
    try {
      const result = execution.store(plan);
      checkResultSize(result.count, plan.columns.length);
      return result.read();
    } finally {
      execution.dispose();
    }
  }

  private rowsOf({ stored }: Table, limit: number): Value[][] {
    const codecs = stored.columns.map(({ type }) => codecOf(type));
    const rows = stored.sqlName ? this.session.surroundings.connection.loaded.rowsOf(stored.sqlName, limit) : [];
    return rows.map(row => codecs.map(({ load }, index) => load(row[index])));
  }
}
