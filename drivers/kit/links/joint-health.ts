import type { HealthReport, ReportHealth } from '../../../src-main/health/report.ts';

const WORST_FIRST = ['fault', 'warning', 'starting', 'ok'];

/** For a device with several links: gives each a reporter, and passes on the worst of them. */
export function jointHealth(report: ReportHealth): () => ReportHealth {
  const latest = new Map<symbol, HealthReport>();
  return () => {
    const part = Symbol();
    return (health) => {
      latest.set(part, health);
      const [worst = health] = [...latest.values()].sort(
        (a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state),
      );
      report(worst);
    };
  };
}
