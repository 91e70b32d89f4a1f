import { setTimeout as delay } from "node:timers/promises";

export interface RetryPolicy {
  attempts: number;
  /** The wait after the first failure. It doubles after each further one. */
  backoffMs: number;
  /** How long one attempt may take. */
  timeoutMs: number;
}

/** Fetches text, and tries again when the server fails or is too slow. */
export async function getWithRetry(url: string, { attempts, backoffMs, timeoutMs }: RetryPolicy): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    try {
      const response = await fetch(url, { signal: AbortSignal.timeout(timeoutMs) });
      const text = await response.text();
      if (response.ok) return text;
      throw new Error(`The server answered ${response.status}`);
    } catch (cause) {
      if (attempt >= attempts) throw new Error(`Gave up after ${attempts} attempts`, { cause });
    }
    await delay(backoffMs * 2 ** (attempt - 1));
  }
}
