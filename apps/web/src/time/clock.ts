/** The last of some ascending ISO times that is not after `time`, or else the first. */
export function indexOfTime(times: readonly string[], time: string | undefined): number {
  if (time === undefined) return 0;
  // Years before 1 do not sort as text, but are still found exactly.
  const exact = times.indexOf(time);
  return exact >= 0
    ? exact
    : Math.max(
        0,
        times.findLastIndex((each) => each < time),
      );
}
