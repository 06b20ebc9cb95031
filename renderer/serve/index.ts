import { randomUUID } from 'node:crypto';
import { PreviewServer } from './server';
import { SourceWatcher } from './watch';

/** Long enough for the steps of one save to count as one. */
const DEBOUNCE_MS = 15;

interface Built {
  /** The file of the first page. */
  entry: string;
  changed: string[];
  watch: string[];
  errors: string[];
}

interface PreviewOptions {
  /** The folder that `build` fills. */
  output: string;
  /** The folder to watch until a build names others. */
  root: string;
  port?: number;
  build: (signal: AbortSignal) => Promise<Built>;
  /** Reports why a build gave up, and returns the text that the pages show. */
  onFailure: (error: unknown) => string;
  onWarning: (text: string) => void;
}

/** Serves a book, and builds it again whenever its sources change. */
export class Preview {
  private readonly server: PreviewServer;
  private readonly watcher: SourceWatcher;
  private latest = new AbortController();
  private builds = Promise.resolve();
  private timer?: NodeJS.Timeout;
  /** Whether files may have been written that the open pages have not heard of. */
  private unannounced = false;

  constructor(private readonly options: PreviewOptions) {
    this.server = new PreviewServer(options.output);
    this.watcher = new SourceWatcher(options.output, () => this.rebuild(), options.onWarning);
  }

  /** Returns the site's URL as soon as it answers. The first build has then only begun. */
  async start(): Promise<string> {
    const url = await this.server.listen(this.options.port);
    await this.watcher.add([this.options.root]);
    this.rebuild();
    return url;
  }

  /** Abandons the build under way. The next waits for its end, so that two never write at once. */
  private rebuild(): void {
    this.latest.abort();
    const { signal } = (this.latest = new AbortController());
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.builds = this.builds.then(() => this.build(signal));
    }, DEBOUNCE_MS);
  }

  private async build(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const { server, options } = this;
    const isBehind = this.unannounced || !server.entry;
    this.unannounced = true;
    server.announce({ building: true });
    try {
      const { entry, changed, watch, errors } = await options.build(signal);
      signal.throwIfAborted();
      server.entry = entry;
      this.unannounced = false;
      const version = isBehind || changed.length > 0 ? { version: randomUUID() } : {};
      server.announce({ building: false, failed: false, errors, ...version });
      // A file may have changed between the build's reading it and the start of the watch.
      if (await this.watcher.add(watch)) this.rebuild();
    } catch (error) {
      if (!signal.aborted) server.announce({ building: false, failed: true, errors: [options.onFailure(error)] });
    }
  }
}
