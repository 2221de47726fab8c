import { SeamendError } from '../../contracts/errors.ts';
import { openClassic } from '../classic/open-classic.ts';
import type { Dataset, OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import { openNetcdf4 } from '../netcdf4/open-netcdf4.ts';
import { abbreviateList } from '../text.ts';
import { containerOf, UNKNOWN, type Container } from './container.ts';
import { listSourceFiles } from './local-files.ts';
import { parseLocalPath, type SourceFile } from './location.ts';
import type { RemoteSource } from './remote-source.ts';
import { ScratchSpace } from './scratch-space.ts';
import { gunzip, unzip } from './unpack.ts';

/** Opens paths, folders, globs and URLs as the members of one series. */
export async function openSource(
  inputs: readonly string[],
  context: OpenContext,
): Promise<Dataset[]> {
  const source = new Source(context);
  const found: Found[][] = [];
  for (const input of inputs) {
    if (!input.trim()) throw new SeamendError('input-not-found', 'The name of the input is blank.');
    const path = parseLocalPath(input);
    const files =
      path === undefined
        ? [input]
        : await listSourceFiles(path, { root: context.root, depth: 0 }, context);
    for (const file of files) found.push(await source.find(file, 0));
  }
  const datasets = await source.open(found.flat());
  const { skipped } = source;
  if (datasets.length === 0) {
    const example = skipped.length > 0 ? `: ${skipped[0].name} ${skipped[0].fault}` : '';
    throw new SeamendError('no-data', `The input holds no dataset${example}.`);
  }
  if (skipped.length > 0) {
    const names = abbreviateList([...new Set(skipped.map(({ name }) => name))]);
    context.warn('files-left-out', `Files that hold no current maps are left out: ${names}.`);
  }
  return datasets;
}

const NO_GRID = 'is not NetCDF, but a table whose positions do not form a grid';

/** A file that is ready to open, after any download and unpacking. */
interface DataFile extends SourceFile {
  container: Exclude<Container, 'gzip' | 'zip'> | 'table';
}

type Found = DataFile | Dataset;

const isFile = (found: Found): found is DataFile => 'container' in found;

/** The readers of the web, NcML and CODAR are loaded on first use, so that NetCDF starts fast. */
class Source {
  readonly skipped: { name: string; fault: string }[] = [];
  /** The origins of the files that NcML documents refer to. */
  private readonly referred = new Set<string>();
  private count = 0;
  private remote: RemoteSource | undefined;
  private readonly scratch: ScratchSpace;
  private readonly context: OpenContext;

  constructor(context: OpenContext) {
    this.context = context;
    this.scratch = new ScratchSpace(context);
  }

  /** What a file or a URL holds. */
  async find(reference: SourceFile | string, depth: number): Promise<Found[]> {
    this.context.signal?.throwIfAborted();
    checkLimit(this.context, 'members', ++this.count, 'The input');
    if (typeof reference !== 'string') return this.unpacked({ ...reference, depth });
    this.remote ??= new (await import('./remote-source.ts')).RemoteSource(this.scratch);
    const found = await this.remote.open(reference, depth);
    return 'variables' in found ? [found] : this.unpacked(found);
  }

  private async unpacked(file: SourceFile): Promise<Found[]> {
    checkLimit(this.context, 'nesting', file.depth, file.name);
    const container = await containerOf(file);
    if (container === UNKNOWN) {
      const { hasGridHeadings } = await import('../griddap/open-csv.ts');
      if (await hasGridHeadings(file)) return [{ ...file, container: 'table' }];
    }
    if (typeof container === 'object') {
      this.passOver(file, container.fault);
      return [];
    }
    if (container === 'gzip') return this.unpacked(await gunzip(file, this.scratch));
    if (container !== 'zip') return [{ ...file, container }];
    const found: Found[][] = [];
    for (const inner of await unzip(file, this.scratch)) {
      found.push(await this.find(inner, inner.depth));
    }
    return found.flat();
  }

  /** Leaves out a file that came along in a folder or an archive, and refuses one that was named. */
  private passOver({ name, path, incidental }: SourceFile, fault: string): void {
    if (!incidental) throw new SeamendError('unknown-format', `${name} ${fault}.`);
    this.skipped.push({ name, fault });
    this.context.files.skipInput(path);
  }

  /** Files that come with an NcML document are read through it, and not a second time. */
  async open(found: Found[]): Promise<Dataset[]> {
    const files = found.filter(isFile);
    const documents = new Map<Found, Dataset[]>();
    for (const file of files.filter(({ container }) => container === 'ncml')) {
      if (!this.referred.has(file.origin)) documents.set(file, await this.openDocument(file));
    }
    const unnamed = files.filter((file) => !documents.has(file) && !this.referred.has(file.origin));
    const strays = new Set(documents.size > 0 ? unnamed.filter((file) => file.incidental) : []);
    for (const { path } of strays) this.context.files.skipInput(path);
    if (strays.size > 0) {
      const names = abbreviateList([...strays].map(({ name }) => name));
      this.context.warn(
        'files-left-out',
        `Files that the NcML does not name are left out: ${names}.`,
      );
    }
    const wanted = found.filter(
      (each) => !isFile(each) || !(this.referred.has(each.origin) || strays.has(each)),
    );

    const datasets: Dataset[][] = [];
    const totals: DataFile[] = [];
    const tables: DataFile[] = [];
    for (const each of wanted) {
      if (isFile(each) && each.container === 'tuv') totals.push(each);
      else if (isFile(each) && each.container === 'table') tables.push(each);
      else datasets.push(documents.get(each) ?? (await this.openOne(each)));
    }
    if (totals.length > 0) {
      const { openTotals } = await import('../tuv/open-totals.ts');
      datasets.push(await openTotals(totals, this.context));
    }
    // A table that merely lies beside other datasets is more likely an export than a part of them.
    const isBeside = (table: DataFile): boolean => table.incidental && datasets.length > 0;
    for (const table of tables.filter(isBeside)) this.passOver(table, 'is a table');
    datasets.push(await this.openTables(tables.filter((table) => !isBeside(table))));
    return datasets.flat();
  }

  private async openTables(tables: DataFile[]): Promise<Dataset[]> {
    if (tables.length === 0) return [];
    const { openGridTables } = await import('../griddap/open-csv.ts');
    return (await openGridTables(tables, this.context)).flatMap((dataset, i) => {
      if (!dataset) this.passOver(tables[i], NO_GRID);
      return dataset ?? [];
    });
  }

  private async openOne(found: Found): Promise<Dataset[]> {
    this.context.signal?.throwIfAborted();
    if (!isFile(found)) return [found];
    const { container, path, name } = found;
    if (container === 'classic') return [await openClassic(path, name)];
    if (container === 'netcdf4') return [await openNetcdf4(path, name, this.context)];
    if (container === 'ncml') return this.openDocument(found);
    if (container === 'table') return this.openTables([found]);
    throw new SeamendError(
      'unsupported-input',
      `${name} holds CODAR totals, which NcML cannot name; give their folder instead.`,
    );
  }

  private async openDocument(file: SourceFile): Promise<Dataset[]> {
    const { openNcml } = await import('../ncml/open-ncml.ts');
    return openNcml(file, this.context, async (reference, depth) => {
      const datasets: Dataset[][] = [];
      for (const found of await this.find(reference, depth)) {
        if (isFile(found)) this.referred.add(found.origin);
        datasets.push(await this.openOne(found));
      }
      if (datasets.length > 0 || (typeof reference !== 'string' && reference.incidental)) {
        return datasets.flat();
      }
      throw new SeamendError('no-data', `An archive that ${file.name} names holds no dataset.`);
    });
  }
}
