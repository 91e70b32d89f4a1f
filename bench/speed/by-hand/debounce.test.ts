import { debounce } from "./debounce";

let searches: string[];
let search: ReturnType<typeof debounce<[string]>>;

beforeEach(() => {
  jest.useFakeTimers();
  searches = [];
  search = debounce((query: string) => searches.push(query), 300);
});
afterEach(() => jest.useRealTimers());

describe("a search was typed", () => {
  beforeEach(() => search("tea"));

  test("waits", () => {
    jest.advanceTimersByTime(299);
    expect(searches).toEqual([]);
  });

  test("searches", () => {
    expect(searches).toEqual([]);
    jest.advanceTimersByTime(300);
    expect(searches).toEqual(["tea"]);
  });

  test("can be cancelled", () => {
    search.cancel();
    jest.advanceTimersByTime(60_000);
    expect(searches).toEqual([]);
  });
});

test("only the last of a burst is searched for", () => {
  for (const query of ["t", "te", "tea"]) {
    search(query);
    jest.advanceTimersByTime(200);
  }
  expect(searches).toEqual([]);
  jest.advanceTimersByTime(100);
  expect(searches).toEqual(["tea"]);
});
