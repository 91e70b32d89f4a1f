import initSqlJs, { type Database } from "sql.js";

/** Opens SQLite in memory, with the shop's tables. */
export async function openDatabase(): Promise<Database & Disposable> {
  const { Database } = await initSqlJs();
  const database = new Database();
  database.run(`CREATE TABLE orders (
    id INTEGER PRIMARY KEY,
    customer TEXT NOT NULL,
    total INTEGER NOT NULL CHECK (total > 0)
  )`);
  return Object.assign(database, { [Symbol.dispose]: () => database.close() });
}

export class Orders {
  constructor(private readonly database: Database) {}

  /** Gives the id of the new order. */
  place(customer: string, total: number): number {
    return this.numberOf("INSERT INTO orders (customer, total) VALUES (?, ?) RETURNING id", customer, total);
  }

  cancel(id: number): boolean {
    return this.database.run("DELETE FROM orders WHERE id = ?", [id]).getRowsModified() > 0;
  }

  spentBy(customer: string): number {
    return this.numberOf("SELECT TOTAL(total) FROM orders WHERE customer = ?", customer);
  }

  private numberOf(query: string, ...values: (string | number)[]): number {
    return Number(this.database.exec(query, values)[0]?.values[0]?.[0]);
  }
}
