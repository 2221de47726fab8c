import type { CatalogListing } from '@seamend/core/contracts';
import { FileText, Folder } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { openCurrents } from '../../../currents/state.ts';
import { formatCount } from '../../../ui/format.ts';
import { Notice } from '../../../ui/messages.tsx';

/** A catalogue of hourly files can list tens of thousands. */
const MOST_LISTED = 200;

export function Catalog({ name, entries }: CatalogListing): ReactNode {
  const [filter, setFilter] = useState('');
  if (entries.length === 0) {
    return (
      <Notice tone="warning">
        The catalogue {name} lists nothing that can be read. Try another URL.
      </Notice>
    );
  }
  const matches = entries.filter((entry) =>
    entry.name.toLowerCase().includes(filter.toLowerCase()),
  );
  return (
    <div className="stack">
      <h3>{name}</h3>
      <input
        type="text"
        aria-label="Filter the catalogue"
        placeholder="Filter, then pick a dataset"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      <ul className="catalog" aria-label="Catalogue">
        {matches.slice(0, MOST_LISTED).map(({ name, url, kind }, i) => (
          <li key={i}>
            <button onClick={() => void openCurrents({ url })}>
              {kind === 'catalog' ? <Folder /> : <FileText />} {name}
            </button>
          </li>
        ))}
      </ul>
      {matches.length === 0 && <p className="quiet">No name matches. Shorten the filter.</p>}
      {matches.length > MOST_LISTED && (
        <p className="quiet">
          {formatCount(matches.length - MOST_LISTED)} more. Filter to see them.
        </p>
      )}
    </div>
  );
}
