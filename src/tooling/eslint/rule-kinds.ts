// The rules that would judge the typed module where they mean to judge the spec. Each is known by its name without
// its plugin, so that `indent` also stands for `@stylistic/indent`.

function named(names: string): (ruleId: string) => boolean {
  const pattern = new RegExp(`(?:^|/)(?:${names.trim().split(/\s+/).join("|").replaceAll("*", ".*")})$`);
  return (ruleId) => pattern.test(ruleId);
}

/** These look at whole lines, or at the scopes and blocks around the user's code. All of those are generated. */
export const judgesLayout = named(`
  prettier indent indent-* *-indent jsx-indent-props jsx-closing-*-location jsx-wrap-multilines
  max-len max-lines max-depth max-nested-callbacks max-statements-per-line
  semi semi-style no-extra-semi brace-style padded-blocks padding-* lines-around-comment line-comment-position
  no-inline-comments multiline-comment-style no-multiple-empty-lines eol-last linebreak-style unicode-bom
  no-undef no-redeclare no-dupe-class-members one-var vars-on-top no-inner-declarations no-identical-title
`);

/** These take a per-test variable for a plain `let`. */
export const judgesDeclarations = named(`
  prefer-const no-useless-assignment no-unused-vars no-unassigned-vars no-shadow no-use-before-define
  init-declarations no-undef-init require-atomic-updates no-dead-store
`);

/** These call code needless. That is true only if it is needless in every test that runs it. */
export const needsEveryTest = named(`
  no-unnecessary-* no-unused-vars prefer-const await-thenable prefer-nullish-coalescing prefer-optional-chain
  non-nullable-type-assertion-style no-meaningless-void-operator no-useless-default-assignment
`);

/** These object to `any`, which is all that a shared block knows of its user's variables. */
export const objectsToAny = named(`
  no-unsafe-argument no-unsafe-assignment no-unsafe-call no-unsafe-member-access no-unsafe-return
  no-unsafe-operand no-unsafe-type-assertion
  restrict-* strict-boolean-expressions only-throw-error prefer-promise-reject-errors
`);

/** These ask whether a value suits the place that it is put in. A subject or an expected value may be anything. */
export const judgesReceiver = named(`
  no-unsafe-argument no-unsafe-return no-confusing-void-expression unbound-method no-misused-promises
  strict-void-return no-extra-parens
`);
