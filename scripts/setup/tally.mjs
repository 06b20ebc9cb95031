// Prints `N passed, N failed` from jest's JSON report and the number of other steps that failed.
// Usage: node tally.mjs REPORT TEST_STATUS FAILED_STEPS
import { existsSync, readFileSync } from 'node:fs';

const [file, testStatus, failedSteps] = process.argv.slice(2);
const report = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;

// A suite can fail with no failed test, as when it does not load.
const brokenSuites = (report?.testResults ?? []).filter(
  ({ status, assertionResults }) => status === 'failed' && !assertionResults.some((test) => test.status === 'failed'),
);
const failedTests = (report?.numFailedTests ?? 0) + brokenSuites.length;
const failed = Math.max(failedTests, testStatus === '0' && report ? 0 : 1) + Number(failedSteps);

console.log(`${report?.numPassedTests ?? 0} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
