// A template is plain data, in which a prior stands for each number that is free.
import { isRecord } from '../numerics/arguments.ts';
import { quote, refuse } from '../numerics/failures.ts';
import { JointPrior } from './joint-prior.ts';
import { Prior } from './prior.ts';

/** An instance is a template with a number in the place of each prior. */
export type Instance<T> = T extends Prior
  ? number
  : T extends JointPrior
    ? number[]
    : T extends readonly (infer Entry)[]
      ? Instance<Entry>[]
      : T extends object
        ? { [Key in keyof T]: Instance<T[Key]> }
        : T;

type Leaf = Prior | number | string | boolean;

interface LeafPosition {
  /** It joins the keys and indices from the root with dots. */
  path: string;
  /** This is the last key that is not an index. */
  name: string;
  /** This is the type of the nearest enclosing component, or is empty. */
  type: string;
}

/** Copies a template, and replaces each leaf. */
export function mapLeaves(
  node: unknown,
  replace: (leaf: Leaf, place: LeafPosition) => unknown,
  place: LeafPosition = { path: '', name: '', type: '' },
): unknown {
  const below = (key: string | number): string => (place.path ? `${place.path}.${key}` : `${key}`);
  if (node instanceof Prior || typeof node === 'string' || typeof node === 'boolean') {
    return replace(node, place);
  }
  if (typeof node === 'number' && Number.isFinite(node)) return replace(node, place);
  if (node instanceof JointPrior) return mapLeaves(node.marginals, replace, place);
  if (Array.isArray(node)) {
    return node.map((entry, i) => mapLeaves(entry, replace, { ...place, path: below(i) }));
  }
  if (!isRecord(node) || Object.prototype.toString.call(node) !== '[object Object]') {
    refuse(
      `${place.path || 'A model'} must hold finite numbers, priors, arrays or plain objects, not ${quote(node)}.`,
    );
  }
  const type = typeof node.type === 'string' ? node.type : place.type;
  return Object.fromEntries(
    Object.entries(node)
      .filter(([, entry]) => entry !== undefined)
      .map(([name, entry]) => [name, mapLeaves(entry, replace, { path: below(name), name, type })]),
  );
}

export function listLeaves(template: unknown): (LeafPosition & { leaf: Leaf })[] {
  const leaves: (LeafPosition & { leaf: Leaf })[] = [];
  mapLeaves(template, (leaf, place) => leaves.push({ ...place, leaf }));
  return leaves;
}
