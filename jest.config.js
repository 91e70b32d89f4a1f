/** The project tests itself with its own preset, as last built. */
module.exports = {
  preset: "lets-expect",
  roots: ["<rootDir>/src", "<rootDir>/e2e"],
  // Most tests wait for a process of their own, so no core has to be kept free.
  maxWorkers: "100%",
  testTimeout: 120_000,
  testEnvironmentOptions: { strict: true },
};
