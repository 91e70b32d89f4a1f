/** The project tests itself with its own preset, as last built. */
module.exports = {
  preset: "lets-expect",
  roots: ["<rootDir>/src", "<rootDir>/e2e"],
  testTimeout: 120_000,
  testEnvironmentOptions: { strict: true },
};
