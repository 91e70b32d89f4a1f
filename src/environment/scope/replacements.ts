/** Properties that are replaced for a while. */
export class Replacements {
  private readonly undo: (() => void)[] = [];

  set(owner: object, key: string, value: unknown): void {
    const wasOwn = Object.hasOwn(owner, key);
    const before: unknown = Reflect.get(owner, key);
    Reflect.set(owner, key, value);
    this.undo.push(() => (wasOwn ? Reflect.set(owner, key, before) : Reflect.deleteProperty(owner, key)));
  }

  /** Replaces an own property with an accessor. */
  define(owner: object, key: string, accessor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(owner, key) ?? {};
    Object.defineProperty(owner, key, { ...accessor, configurable: true, enumerable: true });
    this.undo.push(() => Object.defineProperty(owner, key, before));
  }

  restore(): void {
    for (const undo of this.undo.splice(0).reverse()) undo();
  }
}
