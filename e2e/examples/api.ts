import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Cart } from "./cart";

/** Serves `POST /lines?sku=tea&quantity=2` on a free port, until it is disposed of. */
export async function serve(cart: Cart, log: (message: string) => void): Promise<AsyncDisposable & { url: string }> {
  const server = createServer((request, response) => {
    const query = new URL(request.url ?? "", "http://localhost").searchParams;
    const added = cart.add(query.get("sku") ?? "", Number(query.get("quantity")));
    if (!added.ok) log(added.error.message);
    response.writeHead(added.ok ? 201 : 422, { connection: "close" });
    response.end(JSON.stringify(added.ok ? { line: added.value, total: cart.total } : { error: added.error.message }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, [Symbol.asyncDispose]: () => server[Symbol.asyncDispose]() };
}
