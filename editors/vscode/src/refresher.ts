/**
 * Runs `refresh` once things have been quiet for `delayMs`. A refresh that waits for the server
 * calls `isCurrent` afterwards, so that a slow answer never replaces a newer one.
 */
export class Refresher {
  private readonly delayMs: number;
  private readonly refresh: (isCurrent: () => boolean) => Promise<void>;
  private timer: NodeJS.Timeout | undefined;
  private latest = 0;

  constructor(delayMs: number, refresh: (isCurrent: () => boolean) => Promise<void>) {
    this.delayMs = delayMs;
    this.refresh = refresh;
  }

  readonly soon = (): void => {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.now, this.delayMs);
  };

  readonly now = (): void => {
    clearTimeout(this.timer);
    const mine = ++this.latest;
    void this.refresh(() => mine === this.latest);
  };

  dispose(): void {
    clearTimeout(this.timer);
    this.latest++;
  }
}
