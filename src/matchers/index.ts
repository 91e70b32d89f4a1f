// The names that a spec has without an import.
export { AssertionError, type AssertionResult } from "./assertion";
export { all, any } from "./collections";
export { be_between, be_close_to, be_greater_or_equal_to, be_greater_than } from "./comparisons";
export { be_less_or_equal_to, be_less_than } from "./comparisons";
export { be_false, be_true, equal, not_equal } from "./equal";
export { be_err, be_err_and, be_none, be_ok, be_ok_and, be_some, be_some_and } from "./options";
export { not_panic, panic } from "./panics";
export { match_pattern, not_match_pattern } from "./patterns";
export { be_pending, be_ready } from "./promises";
export { Err, None, Ok, Some } from "./variants";
