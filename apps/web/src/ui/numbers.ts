export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** Reads a typed number, which may have a true minus sign. Any other text gives undefined. */
export function parseNumber(text: string): number | undefined {
  const number = Number(text.replace('−', '-'));
  return text.trim() !== '' && Number.isFinite(number) ? number : undefined;
}
