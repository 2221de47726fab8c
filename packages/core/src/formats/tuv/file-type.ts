/** Finds what a file in the CODAR Table Format says that it holds, such as "LLUV tots". */
export const findCodarFileType = (text: string): string | undefined =>
  /^[ \t]*%FileType:[ \t]*(\w+(?:[ \t]+\w+)?)/m.exec(text)?.[1];

export const isTotalsType = (type: string): boolean => /^LLUV(\s+tots)?$/i.test(type);

export function isCodarTotals(text: string): boolean {
  const type = findCodarFileType(text);
  return type ? isTotalsType(type) : /^[ \t]*%CTF:/m.test(text);
}
