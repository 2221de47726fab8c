/**
 * The mask says what each cell of a restored frame is. The output's `mask` holds the same numbers.
 */
export const MASK = { land: -1, measured: 0, filled: 1, outside: 2 } as const;
