// Jest's fake timers drive neither `node:timers/promises` nor `AbortSignal.timeout`, so by hand both are mocked.
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { getWithRetry } from "./retrying-client";

jest.mock("node:timers/promises", () => ({ setTimeout: jest.fn(async () => {}) }));

let server: Server;
let attempt: AbortController;

beforeEach(() => {
  jest.mocked(delay).mockClear();
  jest.spyOn(AbortSignal, "timeout").mockImplementation(() => (attempt = new AbortController()).signal);
});
afterEach(() => {
  jest.restoreAllMocks();
  server.close().closeAllConnections();
});

async function get(answers: (number | "silence")[]): Promise<string> {
  server = createServer((_request, response) => {
    const answer = answers.shift() ?? 200;
    if (answer === "silence") attempt.abort();
    else response.writeHead(answer).end("tea");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return getWithRetry(url, { attempts: 4, backoffMs: 1000, timeoutMs: 30_000 });
}

test("answers at once", async () => {
  expect(await get([200])).toBe("tea");
  expect(delay).not.toHaveBeenCalled();
});

test("backs off", async () => {
  expect(await get([503, 503, 503, 200])).toBe("tea");
  expect(jest.mocked(delay).mock.calls).toEqual([[1000], [2000], [4000]]);
});

test("times out and tries again", async () => {
  expect(await get(["silence", 200])).toBe("tea");
  expect(AbortSignal.timeout).toHaveBeenCalledWith(30_000);
  expect(jest.mocked(delay).mock.calls).toEqual([[1000]]);
});

test("gives up", async () => {
  await expect(get([500, 500, 500, 500])).rejects.toThrow("Gave up after 4 attempts");
});
