import { SeamendError, type ErrorCode } from '../../contracts/errors.ts';
import type { Dataset, OpenContext } from '../dataset.ts';
import type { SourceFile } from '../source/location.ts';
import { excerpt } from '../text.ts';
import type { Element } from '../xml.ts';

export type OpenReference = (reference: SourceFile | string, depth: number) => Promise<Dataset[]>;

/**
 * A `<netcdf>` element stands for these datasets. A join is never merged into one dataset, so that
 * each member keeps its own packing and epoch.
 */
export interface Join {
  members: Dataset[];
  /** The members follow one another along this dimension. */
  along: string | undefined;
}

/** Holds what is needed to read one NcML file, and makes the errors that name it. */
export class NcmlDocument {
  readonly file: SourceFile;
  readonly context: OpenContext;
  readonly open: OpenReference;

  constructor(file: SourceFile, context: OpenContext, open: OpenReference) {
    this.file = file;
    this.context = context;
    this.open = open;
  }

  fault(what: string, code: ErrorCode = 'damaged-input'): SeamendError {
    return new SeamendError(code, `In ${this.file.name}, ${excerpt(what, 400)}.`);
  }

  unsupported(feature: string): SeamendError {
    return this.fault(`${feature} is not supported`, 'unsupported-input');
  }

  required({ name, attributes }: Element, attribute: string): string {
    const value = attributes[attribute]?.trim();
    if (value) return value;
    throw this.fault(`a <${name}> element has no ${attribute}`);
  }

  /** Refuses an element that is not understood, since ignoring it could change what the data mean. */
  checkChildren({ children }: Element, known: readonly string[]): void {
    const unknown = children.find(({ name }) => !known.includes(name));
    if (unknown) throw this.unsupported(`the element <${unknown.name}>`);
  }
}
