import type { AvailabilityReport, Figures } from '#shared/api/availability.ts';
import { formatAvailability, formatCoverage } from '#shared/availability/figures.ts';
import { toCsv } from '#shared/csv.ts';
import { SECOND } from '#shared/duration.ts';
import type { Column } from '#renderer/components/table/columns.ts';
import { formatCount, formatElapsed, isoTime, NONE } from '#renderer/lib/format.ts';

export interface ReportRow extends Figures {
  key: number;
  nodeId: number;
  node: string;
  service?: string;
  address?: string;
}

export type Breakdown = 'nodes' | 'services';

export function rowsOf({ nodes }: AvailabilityReport, breakdown: Breakdown): ReportRow[] {
  return nodes.flatMap(({ id, label, services, ...figures }): ReportRow[] => {
    const ofNode = { nodeId: id, node: label };
    if (breakdown === 'nodes') return [{ key: id, ...ofNode, ...figures }];
    return services.map(({ id: key, name, ...rest }) => ({ key, ...ofNode, service: name, ...rest }));
  });
}

function duration(title: string, ms: (figures: Figures) => number | null): Column<Figures> {
  const value = (figures: Figures) => ms(figures) && Math.round((ms(figures) ?? 0) / SECOND);
  const text = (figures: Figures) => (ms(figures) ? formatElapsed(ms(figures) ?? 0) : NONE);
  return { title, exportTitle: `${title} (s)`, width: 104, numeric: true, unfiltered: true, value, text };
}

const figure = { numeric: true, unfiltered: true };

export const figureColumns: Column<Figures>[] = [
  {
    ...figure,
    title: 'Availability',
    exportTitle: 'Availability (%)',
    width: 112,
    value: ({ percent }) => percent,
    text: ({ percent }) => formatAvailability(percent),
  },
  {
    ...figure,
    title: 'Coverage',
    exportTitle: 'Coverage (%)',
    width: 92,
    value: ({ coveragePercent }) => coveragePercent,
    text: ({ coveragePercent }) => formatCoverage(coveragePercent),
  },
  {
    ...figure,
    title: 'Outages',
    width: 84,
    value: ({ outageCount }) => outageCount,
    text: ({ outageCount, percent }) => (percent === null ? NONE : formatCount(outageCount)),
  },
  { ...duration('Downtime', ({ downMs }) => downMs), hideBelow: 640 },
  { ...duration('Mean repair', ({ meanRepairMs }) => meanRepairMs), hideBelow: 760 },
];

/** The total, then each day, node and service, in one table. */
export function reportCsv(title: string, report: AvailabilityReport): string {
  const whole = [isoTime(report.from), isoTime(report.to)];
  const cells = (figures: Figures) => figureColumns.map((column) => column.value?.(figures));
  const line = (kind: string) => (row: ReportRow) => [
    kind,
    row.node,
    row.service,
    row.address,
    ...whole,
    ...cells(row),
  ];
  return toCsv([
    [
      'Row',
      'Name',
      'Service',
      'Address',
      'From',
      'To',
      ...figureColumns.map((column) => column.exportTitle ?? column.title),
    ],
    ['Total', title, null, null, ...whole, ...cells(report.total)],
    ...report.days.map(({ start, percent, coveragePercent, downMs }, index) => {
      const span = [start, report.days[index + 1]?.start ?? report.to].map(isoTime);
      return ['Day', title, null, null, ...span, percent, coveragePercent, null, Math.round(downMs / SECOND), null];
    }),
    ...rowsOf(report, 'nodes').map(line('Node')),
    ...rowsOf(report, 'services').map(line('Service')),
  ]);
}
