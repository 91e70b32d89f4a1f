// The words that start an item, and the modes, as an editor offers them.

export interface Words {
  /** `expect(value) { ... }` gives the tests beneath their subject. */
  expect: unknown;
  /** `when(name = value) { ... }` gives the tests beneath a variable, and `when(name of rows)` runs them for each row. */
  when: unknown;
  /** `to assertion` is one test of the subject. */
  to: unknown;
  /** `before { ... }` runs in each test of this block, after the variables are made. */
  before: unknown;
  /** `after { ... }` runs at the end of each test of this block, whether it passed or not. */
  after: unknown;
  /** `around(run) { ... await run() ... }` wraps each test of this block, with its variables and hooks. */
  around: unknown;
  /** `once name = value` is made for the first test that needs it, and shared by the later ones. */
  once: unknown;
  /** `story "title" { ... }` is one test with several steps. */
  story: unknown;
  /** `todo "title"` notes a test that is still to be written. */
  todo: unknown;
  /** `shared name(parameters) { ... }` defines items that `include` and `to behave_like` put in elsewhere. */
  shared: unknown;
  /** `include name(arguments)` puts the items of a shared block here. */
  include: unknown;
  /** `skip` or `skip(condition)` before a block or a test leaves it out. */
  skip: unknown;
  /** `only` before a block or a test skips the file's other tests. */
  only: unknown;
  /** `failing` before a block or a test expects it to fail. */
  failing: unknown;
  /** `as "title"` names this block. */
  as: unknown;
}

export interface Modes {
  /** `#tokio_test` or `#tokio_test(start_paused = true)`. With a paused clock, time jumps ahead whenever the test is idle. */
  tokio_test: unknown;
  /** `#real_timers` goes back to the real clock. */
  real_timers: unknown;
  /** `#fake_timers` or `#fake_timers(now = "2030-01-01")` pauses the clock. */
  fake_timers: unknown;
  /** `#timeout(500)` limits each test to so many milliseconds. */
  timeout: unknown;
  /** `#names(identifiers)` or `#names(source)` sets the style of titles. */
  names: unknown;
  /** `#strict` refuses specs that could pass by accident, and `#strict(false)` allows them again. */
  strict: unknown;
}
