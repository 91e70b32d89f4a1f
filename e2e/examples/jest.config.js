module.exports = { preset: "lets-expect" };
