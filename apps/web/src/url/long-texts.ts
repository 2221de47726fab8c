/**
 * An option may hold the text of a file that is too long for the URL. The URL then holds a
 * reference to it, and the text is found again in this browser's IndexedDB, or in a job that used
 * it.
 */
import {
  isLongText,
  referToOption,
  toMessage,
  type ErrorReport,
  type Options,
  type OptionValue,
} from '@seamend/core/contracts';

const PREFIX = 'seamend-text-1:';
const STORE = 'texts';
/** The browser keeps so many of the latest texts. */
const MAX_STORED = 8;

interface StoredText {
  reference: string;
  text: string;
  time: number;
}

/** This maps each text to its reference, so that none is hashed again each time the URL is written. */
const references = new Map<string, string>();

export const isTextReference = (value: OptionValue | undefined): value is string =>
  typeof value === 'string' && value.startsWith(PREFIX);

/** Joins the length and two 32-bit multiplicative hashes, since `crypto.subtle` would need https. */
export function computeTextReference(text: string): string {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
    second = Math.imul((second << 13) | (second >>> 19), 0x85ebca6b) ^ text.charCodeAt(i);
  }
  return PREFIX + [text.length, first >>> 0, second >>> 0].map((n) => n.toString(36)).join('.');
}

/** Gives the options with a reference in place of each long text, which it stores. */
export function shortenOptions(options: Options): Options {
  const shorten = (text: string): string => {
    const known = references.get(text);
    if (known) return known;
    const reference = computeTextReference(text);
    if (references.size >= MAX_STORED) references.clear();
    references.set(text, reference);
    // Where storage is denied or full, the form asks for the file again after a reload.
    storeText({ reference, text, time: Date.now() }).catch(() => undefined);
    return reference;
  };
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      name,
      isLongText(value) ? shorten(value) : value,
    ]),
  );
}

/** A job must never start with a reference in place of its file. */
export function findMissingText(options: Options): ErrorReport | undefined {
  const option = Object.keys(options).find((name) => isTextReference(options[name]));
  if (option === undefined) return undefined;
  const template = `What was given for ${referToOption(option)} is too long for a link to hold; load it again, or remove it.`;
  return { code: 'invalid-option', ...toMessage(template), option };
}

const awaitRequest = <Result>(request: IDBRequest<Result>): Promise<Result> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('The browser’s storage failed.'));
  });

async function openStore(mode: IDBTransactionMode): Promise<IDBObjectStore> {
  const opening = indexedDB.open('seamend-long-texts', 1);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore(STORE, { keyPath: 'reference' }).createIndex('time', 'time');
  };
  const database = await awaitRequest(opening);
  const store = database.transaction(STORE, mode).objectStore(STORE);
  // The database closes only once the transaction has ended.
  database.close();
  return store;
}

async function storeText(kept: StoredText): Promise<void> {
  const store = await openStore('readwrite');
  store.put(kept);
  const oldestFirst = await awaitRequest(store.index('time').getAllKeys());
  for (const key of oldestFirst.slice(0, -MAX_STORED)) store.delete(key);
}

export async function readStoredText(reference: string): Promise<string | undefined> {
  const store = await openStore('readonly');
  return ((await awaitRequest(store.get(reference))) as StoredText | undefined)?.text;
}
