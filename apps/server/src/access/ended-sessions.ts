import { statSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { syncFolder, type DataFolder } from '../data-folder.ts';

export interface Session {
  /** The id is a hash of the cookie, from which the cookie cannot be made again. */
  id: string;
  /** The expiry is in seconds since 1970. */
  expiry: number;
}

/**
 * Records the sessions whose users have signed out. Each is a file in the data folder until its
 * cookie would have expired anyway, so that it holds for every server of a service and over a
 * restart.
 */
export class EndedSessions {
  readonly #folder: DataFolder;
  readonly #path: string;
  /** These are the sessions that could not be written to the disk. */
  readonly #unsaved = new Set<string>();

  constructor(folder: DataFolder) {
    this.#folder = folder;
    this.#path = join(folder.root, 'signed-out');
  }

  /** This is synchronous, so that the questions of a socket are still answered in their order. */
  has(session: Session): boolean {
    const path = this.#locate(session);
    return this.#unsaved.has(path) || statSync(path, { throwIfNoEntry: false }) !== undefined;
  }

  /** Ends a session. Even if the disk fails, the session has ended for this server. */
  async add(session: Session): Promise<void> {
    const path = this.#locate(session);
    this.#unsaved.add(path);
    await mkdir(this.#path, { recursive: true, mode: 0o700 });
    await this.#folder.writeRecord(path, {});
    await syncFolder(this.#path);
    await syncFolder(this.#folder.root);
    this.#unsaved.delete(path);
    await this.#removeExpired();
  }

  /** Removes the records of expired sessions, allowing a day for the clocks of other servers. */
  async #removeExpired(): Promise<void> {
    const yesterday = Date.now() / 1000 - 86_400;
    for (const name of await readdir(this.#path)) {
      if (Number.parseInt(name, 10) < yesterday) await rm(join(this.#path, name), { force: true });
    }
  }

  #locate({ expiry, id }: Session): string {
    return join(this.#path, `${expiry}-${id}.json`);
  }
}
