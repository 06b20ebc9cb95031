module.exports = {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  // Tests are transpiled, not type-checked: `tsc --noEmit` checks the source.
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'tests/tsconfig.json' }] },
  testTimeout: 120_000,
  maxWorkers: 2,
};
