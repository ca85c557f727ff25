/** The state of one run of a pipeline. Operations are opened from the last to the first. */
export class Run {
  result: unknown;
  #onEnd: (() => void)[] | undefined;
  #onClose: (() => void)[] | undefined;

  /** Calls `flush` when no more items will come, unless the run fails. */
  onEnd(flush: () => void): void {
    (this.#onEnd ??= []).push(flush);
  }

  /** Calls `release` when the run is over, however it ends. */
  onClose(release: () => void): void {
    (this.#onClose ??= []).push(release);
  }

  /** Flushes the stages in pipeline order, so that each still feeds the next. */
  end(): void {
    while (this.#onEnd?.length) this.#onEnd.pop()!();
  }

  /** Releases everything, innermost first. As in `for…of`, an earlier error outranks one here. */
  close(failed: boolean): void {
    while (this.#onClose?.length) {
      try {
        this.#onClose.shift()!();
      } catch (error) {
        if (failed) continue;
        this.close(true);
        throw error;
      }
    }
  }
}
