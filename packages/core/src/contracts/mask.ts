/** What each cell of a restored frame is. The numbers are those of the output's `mask`. */
export const MASK = { land: -1, measured: 0, filled: 1, outside: 2 } as const;
