import type { ReactNode } from 'react';

export function TableHead({ columns }: { columns: readonly ReactNode[] }): ReactNode {
  return (
    <thead>
      <tr>
        {columns.map((column, i) => (
          <th key={i}>{column}</th>
        ))}
      </tr>
    </thead>
  );
}
