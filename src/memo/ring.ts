/** A node of a circular list, or the list itself, which is a node without content. */
export interface Ring {
  previous: Ring | undefined;
  next: Ring | undefined;
}

export function emptyRing(): Ring {
  const list: Ring = { previous: undefined, next: undefined };
  list.previous = list;
  list.next = list;
  return list;
}

function unlink({ previous, next }: Ring): void {
  if (previous === undefined) return;
  previous.next = next;
  next!.previous = previous;
}

/** Takes a node, if there is one, out of its list, if it is in one. */
export function remove(node: Ring | undefined): void {
  if (node === undefined) return;
  unlink(node);
  node.previous = undefined;
  node.next = undefined;
}

export function first<Node extends Ring>(list: Ring): Node | undefined {
  return list.next === list ? undefined : list.next as Node;
}

export function moveToEnd(node: Ring, list: Ring): void {
  unlink(node);
  const last = list.previous!;
  node.previous = last;
  node.next = list;
  last.next = node;
  list.previous = node;
}
