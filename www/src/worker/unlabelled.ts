// The package gives the label 0 to a network's nodes that belong to no community. The page marks them instead.

/** Stands in place of a colour index for a node that belongs to no community. */
export const UNLABELLED = 0xffff;

/** Sets the entries of the `unlabelled` nodes to `value`, in place. */
export function markUnlabelled<List extends Uint16Array | Uint32Array>(
  list: List,
  unlabelled: Uint32Array,
  value = UNLABELLED,
): List {
  for (const node of unlabelled) list[node] = value;
  return list;
}
