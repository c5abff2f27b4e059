import type { AvailabilityReport, Category, Subscriber } from '#shared/api/availability.ts';
import { localZone } from '#shared/calendar/recurrence.ts';
import { invalid } from '#shared/errors.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import { saveCsv } from '#renderer/lib/files.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { dateText, periodOf } from './periods.ts';
import { printReport } from './print.ts';
import { reportCsv } from './rows.ts';

const CategoryDialog = lazy(() => import('./CategoryDialog.svelte'));
const SubscriberDialog = lazy(() => import('./SubscriberDialog.svelte'));

export const editCategory = (category?: Category) => openDialog(CategoryDialog, { category });

export const askToDelete = ({ id, name }: Category) =>
  confirm({
    title: `Delete ${name}?`,
    message: 'Its nodes and their outages stay. Subscribers to this category alone are deleted with it.',
    action: 'Delete',
    run: () => engine.call('categories.delete', { id }),
  });

export const editSubscriber = (subscriber?: Subscriber) => openDialog(SubscriberDialog, { subscriber });

const isOnScreen = () => router.segments[0] === 'availability';

/** The one in the route, or else the first. */
export const shownCategory = <Item extends Category>(categories: Item[]): Item | undefined =>
  categories.find(({ id }) => isOnScreen() && id === Number(router.segments[1])) ?? categories[0];

export const saveReport = (title: string, report: AvailabilityReport) =>
  saveCsv(`Availability ${title} ${dateText(report.from)}`, reportCsv(title, report));

/** Goes to the screen, so that it is plain which category and period the report is of. */
async function showReport(period?: string) {
  const query = { ...(isOnScreen() && router.query), ...(period && { period }) };
  const category = shownCategory((await engine.call('availability.categories')).categories);
  if (!category) throw invalid('There is no category to report on. Add one under Availability.');
  router.go(`/availability/${category.id}`, query);
  const report = await engine.call('availability.report', {
    categoryId: category.id,
    ...periodOf(query),
    zone: localZone(),
  });
  return { title: category.name, report, thresholds: category };
}

export async function exportReport(period?: string): Promise<void> {
  const { title, report } = await showReport(period);
  saveReport(title, report);
}

export const printShownReport = async () => printReport({ ...(await showReport()), breakdown: 'nodes' });
