/** Every job starts among the short ones, so that long ones cannot keep it waiting. */
export const LANES = ['long', 'short'] as const;
export type Lane = (typeof LANES)[number];

/** A waiting list may forget its jobs, since the data folder knows what is unfinished. */
export interface WaitingList {
  /** A job that waits there already keeps its place. */
  add(id: string, lane: Lane): Promise<void> | void;
  take(lane: Lane): Promise<string | undefined> | string | undefined;
}

export class MemoryWaitingList implements WaitingList {
  readonly #waiting = { short: new Set<string>(), long: new Set<string>() };

  add(id: string, lane: Lane): void {
    this.#waiting[lane].add(id);
  }

  take(lane: Lane): string | undefined {
    const { value: id } = this.#waiting[lane].values().next();
    if (id !== undefined) this.#waiting[lane].delete(id);
    return id;
  }
}
