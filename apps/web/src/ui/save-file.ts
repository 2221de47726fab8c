/** Has the browser download an address, or save something that the page made. */
export function saveFile(name: string, source: string | Blob): void {
  const RELEASE_MS = 60_000;
  const href = typeof source === 'string' ? source : URL.createObjectURL(source);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  if (source instanceof Blob) setTimeout(() => URL.revokeObjectURL(href), RELEASE_MS);
}
