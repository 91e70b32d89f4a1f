export interface Line {
  sku: string;
  quantity: number;
}

export type Added = { ok: true; value: Line } | { ok: false; error: Error };

/** In cents. */
const PRICES: Record<string, number> = { tea: 450, milk: 120, kettle: 3900 };

export class Cart {
  readonly lines: Line[] = [];

  get total(): number {
    return this.lines.reduce((sum, { sku, quantity }) => sum + quantity * (PRICES[sku] ?? 0), 0);
  }

  find(sku: string): Line | undefined {
    return this.lines.find((line) => line.sku === sku);
  }

  add(sku: string, quantity: number): Added {
    if (!Object.hasOwn(PRICES, sku)) return { ok: false, error: new Error(`We do not sell ${sku}`) };
    if (quantity < 1) return { ok: false, error: new RangeError("Quantity must be positive") };
    const line = this.find(sku) ?? { sku, quantity: 0 };
    if (line.quantity === 0) this.lines.push(line);
    line.quantity += quantity;
    return { ok: true, value: line };
  }

  remove(sku: string): void {
    const index = this.lines.findIndex((line) => line.sku === sku);
    if (index >= 0) this.lines.splice(index, 1);
  }
}
