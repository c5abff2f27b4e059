import { readNotification, readPath, type Notification, type Path } from '#protocols/opennms/notifications.ts';
import { attributeOf } from '#protocols/opennms/values.ts';
import { formatDuration } from '#shared/duration.ts';
import { UEI } from '#shared/events/uei.ts';
import type { Target } from '#shared/paging/policy.ts';
import type { ImportRun } from '../parts.ts';
import { saved, type Report } from '../report.ts';
import type { OpenNmsFile } from './file.ts';
import { Dependants, type Resolution } from './leftovers.ts';

const thresholdUeis: string[] = [UEI.highThresholdExceeded, UEI.lowThresholdExceeded];

/** In the order in which OpenNMS tries a name. */
function targetNamed({ onCall }: ImportRun, name: string): Target | undefined {
  const rosters = { group: onCall.groups, schedule: onCall.schedules, person: onCall.people };
  for (const kind of ['group', 'schedule', 'person'] as const) {
    const found = rosters[kind].named(name);
    // Unlike the rosters, OpenNMS tells the group Admin from the user admin.
    if (found && ('userId' in found ? found.userId : found.name) === name) return { kind, id: found.id };
  }
  return name.includes('@') ? { kind: 'address', address: name } : undefined;
}

function resolvePath(run: ImportRun, { name, steps: stages }: Path): Resolution {
  const { policies } = run.paging;
  const names = [...new Set(stages.flatMap(({ targets }) => targets))];
  const missing = names.filter((each) => !targetNamed(run, each)).map((each) => `the group, role or user ${each}`);
  // A step with nobody in it hands its delay on, so that the later ones keep their times.
  let delayMs = 0;
  const steps = stages.flatMap((stage) => {
    const step = {
      delayMs: delayMs + stage.delayMs,
      targets: stage.targets.flatMap((each) => targetNamed(run, each) ?? []),
    };
    delayMs = step.targets.length > 0 ? 0 : step.delayMs;
    return step.targets.length > 0 ? step : [];
  });
  function save() {
    const existing = policies.all.find((policy) => policy.name.toLowerCase() === name.toLowerCase());
    policies.savePolicy({ ...existing, name, steps });
    const words = stages.map(
      (stage) => (stage.delayMs ? `after ${formatDuration(stage.delayMs)} ` : '') + stage.targets.join(', '),
    );
    return saved(existing, words.join(', then '));
  }
  return { missing, save: steps.length > 0 ? save : undefined };
}

function resolveNotification({ paging: { policies } }: ImportRun, { path, ...rule }: Notification): Resolution {
  const policy = policies.all.find(({ name }) => name.toLowerCase() === path.toLowerCase());
  if (!policy) return { missing: [`the destination path ${path}`] };
  const save = () => {
    const id = policies.rules.find(({ name }) => name.toLowerCase() === rule.name.toLowerCase())?.id;
    policies.saveRule({ ...rule, id, policyId: policy.id });
    return saved(id, `${rule.ueis.join() || 'Any alarm'} · ${path}${rule.enabled ? '' : ' · off'}`);
  };
  return { missing: [], save };
}

const raisesAlarm = ({ events }: ImportRun, uei: string) =>
  uei.endsWith('*') || thresholdUeis.includes(uei) || events.definitions.raisesAlarm(uei);

export function importPaging(
  run: ImportRun,
  files: Record<'paths' | 'notifications', OpenNmsFile[]>,
  earlier: () => Report,
): void {
  const paths = new Dependants<Path>(run.runtime, 'escalationPolicies', (path) => resolvePath(run, path));
  for (const { root, report } of files.paths) {
    for (const element of root.all('path')) {
      report.take('escalationPolicies', attributeOf(element, 'name'), () =>
        paths.take(readPath(element, report.warn), report),
      );
    }
    if (!run.paging.channels.mail) report.warn('No e-mail goes out until you add a mail server in Settings, Channels.');
  }
  paths.completeEarlier(earlier);

  const rules = new Dependants<Notification>(run.runtime, 'notificationRules', (rule) =>
    resolveNotification(run, rule),
  );
  for (const { root, report } of files.notifications) {
    report.warn("Rules that are on start paging at once, even if notifications are off in OpenNMS's notifd.");
    for (const element of root.all('notification')) {
      report.take('notificationRules', attributeOf(element, 'name'), () => {
        const rule = readNotification(element);
        for (const uei of rule.ueis.filter((each) => !raisesAlarm(run, each))) {
          report.warn(
            `${rule.name} pages nobody until a definition gives ${uei} an alarm: here alarms page, not events.`,
          );
        }
        return rules.take(rule, report);
      });
    }
  }
  rules.completeEarlier(earlier);
}
