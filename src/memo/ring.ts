/** A node of a circular list, or the list itself, which is a node without content. */
export interface Ring {
  previous: Ring | undefined;
  next: Ring | undefined;
}

export function emptyRing(): Ring {
  const list: Ring = { previous: undefined, next: undefined };
  return list.previous = list.next = list;
}

export function unlink({ previous, next }: Ring): void {
  if (previous === undefined) return;
  previous.next = next;
  next!.previous = previous;
}

export function moveToEnd(node: Ring, list: Ring): void {
  unlink(node);
  const last = node.previous = list.previous!;
  node.next = list;
  list.previous = last.next = node;
}
