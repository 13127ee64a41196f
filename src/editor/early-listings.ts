import type { FileHost } from '../data/files';

/** Long enough for the run that follows, and for its findings. */
const LIFE_MILLISECONDS = 500;
const MOST_LISTINGS = 200;

type Lister = 'listFiles' | 'listFolders';

/**
 * Lists the data folders while the typing pauses, since that takes longer than most queries do. At any other time, and
 * once a file is known to have changed, every listing is made when it is asked for.
 */
export class EarlyListings implements Required<FileHost> {
  /** What has been asked for since the last pause. */
  private asked = new Map<string, () => Promise<unknown>>();
  private early?: { readonly answers: Map<string, Promise<unknown>>; readonly until: number };

  constructor(private readonly host: Required<FileHost>) {}

  readonly listFiles: FileHost['listFiles'] = location => this.list('listFiles', location);
  readonly listFolders: Required<FileHost>['listFolders'] = location => this.list('listFolders', location);
  readonly readFile: FileHost['readFile'] = location => this.host.readFile(location);

  listAgain(): void {
    const answers = new Map([...this.asked].map(([key, list]) => [key, list()]));
    // Whoever asks is told of a failure.
    for (const answer of answers.values()) answer.catch(() => undefined);
    this.asked = new Map();
    this.early = { answers, until: Date.now() + LIFE_MILLISECONDS };
  }

  forget(): void {
    this.early = undefined;
  }

  private list<Name extends Lister>(name: Name, location: string): ReturnType<Required<FileHost>[Name]> {
    const [key, list] = [`${name} ${location}`, (): Promise<unknown> => this.host[name](location)];
    if (this.asked.size < MOST_LISTINGS) this.asked.set(key, list);
    const early = this.early && Date.now() < this.early.until ? this.early.answers.get(key) : undefined;
    return (early ?? list()) as ReturnType<Required<FileHost>[Name]>;
  }
}
