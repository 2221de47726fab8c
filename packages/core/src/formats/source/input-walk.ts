import { SeamendError } from '../../contracts/errors.ts';
import type { Dataset, OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import { FileHead } from '../readers/file-head.ts';
import { READERS } from '../readers/reader-table.ts';
import type { Reader, ReaderRow, TableReader } from '../readers/reader.ts';
import type { TableFile } from '../tables/rows.ts';
import { listSourceFiles } from './local-files.ts';
import { parseLocalPath, type SourceFile } from './location.ts';
import type { OpenUrl } from './remote-source.ts';
import { ScratchSpace } from './scratch-space.ts';

/** This file has been downloaded and unpacked. It has no reader if it cannot be read. */
export interface FoundFile extends SourceFile {
  reader?: Reader;
  /** A file of a format that is known, but not read, has these words after its name in a refusal. */
  fault?: string;
}

/** An OPeNDAP server gives a dataset, and everything else gives files. */
export type Found = FoundFile | Dataset;

/**
 * Walks through the folders, patterns, archives and URLs of an input, and finds the reader of each
 * file. Every command opens its inputs through this, within one limit on their number and size.
 */
export class InputWalk {
  readonly #scratch: ScratchSpace;
  readonly #context: OpenContext;
  readonly #rows: ReaderRow[];
  #count = 0;
  #openUrl: OpenUrl | undefined;

  /** @param isUsable It chooses the rows of the table of readers that the command can use. */
  constructor(context: OpenContext, isUsable: (row: ReaderRow) => boolean) {
    this.#scratch = new ScratchSpace(context);
    this.#context = context;
    this.#rows = READERS.filter(isUsable);
  }

  async *visitInputs(inputs: readonly string[]): AsyncGenerator<Found, void, void> {
    const context = this.#context;
    for (const input of inputs) {
      if (!input.trim())
        throw new SeamendError('input-not-found', 'The name of the input is blank.');
      const path = parseLocalPath(input);
      const references =
        path === undefined
          ? [input]
          : await listSourceFiles(path, { root: context.root, depth: 0 }, context);
      for (const reference of references) yield* this.visit(reference, 0);
    }
  }

  /** Yields what one file or URL holds. It lies within `depth` archives and NcML documents. */
  async *visit(reference: SourceFile | string, depth: number): AsyncGenerator<Found, void, void> {
    this.#context.signal?.throwIfAborted();
    checkLimit(this.#context, 'members', ++this.#count, 'The input');
    if (typeof reference !== 'string') return yield* this.#recognise({ ...reference, depth });
    this.#openUrl ??= (await import('./remote-source.ts')).createUrlOpener(this.#scratch);
    const found = await this.#openUrl(reference, depth);
    if ('variables' in found) yield found;
    else yield* this.#recognise(found);
  }

  async *#recognise(file: SourceFile): AsyncGenerator<Found, void, void> {
    checkLimit(this.#context, 'nesting', file.depth, file.name);
    const head = await FileHead.read(file);
    for (const row of this.#rows) {
      if (row.gives === 'fault') {
        const fault = await row.findFault(head);
        if (fault) return yield { ...file, fault };
      } else if (await row.matches(head, this.#context)) {
        if (row.gives !== 'files') return yield { ...file, reader: row };
        for (const inner of await row.open(file, this.#scratch)) {
          // A compressed file and its content count as one file.
          if (inner.origin === file.origin) yield* this.#recognise(inner);
          else yield* this.visit(inner, inner.depth);
        }
        return;
      }
    }
    yield file;
  }

  /** Lists the names of the usable formats that give some kinds of content, kind by kind. */
  listFormatNames(...kinds: Reader['gives'][]): string[] {
    const names = kinds.flatMap((kind) =>
      this.#rows.flatMap((row) => (row.gives === kind ? row.name : [])),
    );
    return [...new Set(names)];
  }

  bindTable(file: SourceFile, reader: TableReader): TableFile {
    const read: TableFile['read'] = () => reader.open(file, this.#context, this.#scratch);
    return { ...file, kind: 'table', mayBeGrid: !reader.notForMaps, read };
  }

  /** Leaves out a file that came along in a folder or an archive, and refuses one that was named. */
  leaveOut({ name, path, incidental }: SourceFile, fault: string): void {
    if (!incidental) throw new SeamendError('unknown-format', `${name} ${fault}.`);
    this.#context.files.skipInput(path);
  }
}
