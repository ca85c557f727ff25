/** A place in a circular list. A node that holds no item is the list itself. */
export class Ring<T> {
  previous: Ring<T> = this;
  next: Ring<T> = this;
  readonly item: T | undefined;

  constructor(item?: T) {
    this.item = item;
  }

  unlink(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
  }

  /** Moves this node to the end of `list`. */
  moveToEnd(list: Ring<T>): void {
    this.unlink();
    this.previous = list.previous;
    this.next = list;
    list.previous = list.previous.next = this;
  }
}
