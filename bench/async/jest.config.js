module.exports = { preset: "lets-expect", rootDir: "../..", roots: ["<rootDir>/bench/async"], testTimeout: 120_000 };
