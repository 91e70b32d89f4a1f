/** The project tests itself with its own preset, as last built. */
module.exports = {
  transform: { "\\.ts$": "@swc/jest" },
  roots: ["<rootDir>/src", "<rootDir>/e2e"],
  testTimeout: 120_000,
};
