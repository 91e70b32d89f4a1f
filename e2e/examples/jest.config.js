module.exports = { preset: "lets-expect", testEnvironmentOptions: { strict: true } };
