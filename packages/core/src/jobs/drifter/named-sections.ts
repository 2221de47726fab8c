import type { DrifterOptions } from '../../contracts/drifter-options.ts';
import type { Drifter } from '../../contracts/track.ts';
import type { Section } from '../../drifter/editing/index.ts';
import { sectionFileName } from '../../drifter/export/write-section.ts';

export type NamedSection = Section &
  Pick<Drifter, 'id' | 'name' | 'isTimeSeries'> & { file: string };

/** Gives a section the names under which both the command and the page write it. */
export function nameSection(
  section: Section,
  drifter: Drifter,
  format: DrifterOptions['format'],
): NamedSection {
  const file = sectionFileName(drifter.name, section.number, format);
  const { id, statedId = id, isTimeSeries } = drifter;
  return { ...section, file, id: statedId, name: file.replace(/\.\w+$/, ''), isTimeSeries };
}
