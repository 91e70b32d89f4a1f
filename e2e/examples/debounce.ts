export interface Debounced<Args extends unknown[]> {
  (...args: Args): void;
  cancel(): void;
}

/** Calls `action` with the latest arguments, once `quietMs` have passed without a call. */
export function debounce<Args extends unknown[]>(action: (...args: Args) => void, quietMs: number): Debounced<Args> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => clearTimeout(timer);
  const debounced = (...args: Args): void => {
    cancel();
    timer = setTimeout(() => action(...args), quietMs);
  };
  return Object.assign(debounced, { cancel });
}
