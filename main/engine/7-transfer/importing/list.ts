/** Imports a list of nodes. */
import { serviceDraft, type ServiceDraft } from '#shared/api/inventory.ts';
import { identityFields, type Corrections } from '#shared/devices/identity.ts';
import { observed } from '#shared/devices/learning.ts';
import { invalid } from '#shared/errors.ts';
import { serviceFromText } from '#shared/monitors/presets.ts';
import type { Steps } from '#shared/steps.ts';
import { truncate } from '#shared/text.ts';
import type { ListedNode } from './list-rows.ts';
import type { ImportRun } from './parts.ts';
import type { PreparedList } from './prepare-list.ts';
import { faultOf, saved, type Report } from './report.ts';

/** What a system puts in its hosts file by itself, and blocked names. */
const NOT_A_DEVICE = /^(0\.0\.0\.0|127\.0\.[01]\.1|255\.255\.255\.255|::1?|fe00::|fe80::1%.*|ff0.::.*)$/;

class ListImport {
  readonly #profileIds = new Map<string, number>();
  readonly #lineByAddress = new Map<string, number>();
  readonly #children: { id: number; line: number; parent: string }[] = [];

  constructor(
    private readonly run: ImportRun,
    private readonly report: Report,
    private readonly skipBadRows: boolean,
  ) {}

  *take({ rows, isHostsFile }: PreparedList): Steps<void> {
    const profileOfRange = this.run.snmpProfiles.chooser();
    for (const row of rows) {
      yield;
      if ('fault' in row) {
        this.#badRow(row.line, row.fault);
        continue;
      }
      const [address = ''] = row.addresses;
      const earlier = this.#lineByAddress.get(address);
      const skip = (why: string) => this.report.skip('nodes', `Line ${row.line}`, why);
      if (earlier) skip(`${address} is on line ${earlier} already.`);
      else if (isHostsFile && NOT_A_DEVICE.test(address)) skip(`${address} is not the address of a device.`);
      else this.#attempt(row.line, () => this.#takeNode(row, address, profileOfRange(address)));
    }
    for (const { id, line, parent } of this.#children) {
      yield;
      try {
        this.run.editor.editNode(id, { parentId: this.#parentCalled(parent) });
      } catch (error) {
        if (this.skipBadRows) this.report.warn(`Line ${line} gets no parent. ${faultOf(error)}`);
        else this.#badRow(line, faultOf(error));
      }
    }
  }

  #attempt(line: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#badRow(line, faultOf(error));
    }
  }

  #badRow(line: number, why: string): void {
    if (this.skipBadRows) this.report.skip('nodes', `Line ${line}`, why);
    else this.report.refuse(`Line ${line}: ${why}`);
  }

  #takeNode(row: ListedNode, address: string, profileOfRange: number | undefined): void {
    const { nodes, editor } = this.run;
    const { line, label, hostname, tags, parent } = row;
    const profileId = this.#profileFor(row);
    const existing = nodes.get(nodes.at(address)[0]);
    const snmpProfileId = profileId ?? existing?.snmpProfileId ?? profileOfRange;
    const id = nodes.save(existing, { userLabel: label, tags, notes: row.notes || undefined, snmpProfileId });
    nodes.name(id, hostname);
    this.#takeFacts(id, row.facts);
    if (row.badMac) this.report.warn(`Line ${line} gets no MAC address, as "${truncate(row.badMac, 40)}" is not one.`);
    editor.saveInterface(id, address, { managed: true, givenName: hostname });
    for (const other of row.addresses.slice(1)) editor.saveInterface(id, other);

    const usual = [...(existing ? [] : ['ICMP']), ...(profileId ? ['SNMP'] : [])];
    const wanted =
      row.services.length > 0 ? row.services : usual.map((name) => serviceDraft.parse(serviceFromText(name)));
    const services = new Map<string, ServiceDraft>(wanted.map((service) => [service.name, service]));
    for (const own of existing?.services ?? []) {
      services.delete(own.name.toUpperCase());
      if (row.interval) editor.editService(own, own.address, { ...own, intervalMs: row.interval });
    }
    for (const service of services.values()) editor.addService(id, address, { ...service, intervalMs: row.interval });

    this.#lineByAddress.set(address, line);
    if (parent) this.#children.push({ id, line, parent });
    const detail = [address, [...services.keys()].join(', '), tags.join(', '), parent && `behind ${parent}`];
    this.report.record('nodes', label ?? hostname ?? address, saved(existing, detail.filter(Boolean).join(' · ')));
  }

  /** A list corrects what was detected, but for the version, which the device's next upgrade would make untrue. */
  #takeFacts(id: number, facts: Corrections): void {
    const { editor, inventory } = this.run;
    const given = identityFields.filter((field) => field !== 'version' && facts[field]);
    if (facts.version) editor.observe(id, observed('list', { version: facts.version }));
    if (given.length === 0) return;
    const { detected } = inventory.identityPartsOf(id);
    const correctionOf = (field: keyof Corrections) => (facts[field] === detected[field]?.value ? null : facts[field]);
    editor.correct(id, Object.fromEntries(given.map((field) => [field, correctionOf(field)])));
  }

  #profileFor({ community, profile }: ListedNode): number | undefined {
    const { snmpProfiles } = this.run;
    if (!community && !profile) return undefined;
    const key = community ? `community ${community}` : `profile ${profile?.toLowerCase()}`;
    const named = () => snmpProfiles.list().find(({ name }) => name.toLowerCase() === profile?.toLowerCase())?.id;
    const id = this.#profileIds.get(key) ?? (community ? snmpProfiles.forCommunity(community) : named());
    if (!id) throw invalid(`There is no SNMP profile "${profile}".`);
    this.#profileIds.set(key, id);
    return id;
  }

  #parentCalled(parent: string): number {
    const [id, another] = this.run.nodes.called(parent);
    if (!id) throw invalid(`Its parent "${parent}" is neither in the list nor a node already.`);
    if (another) throw invalid(`Several nodes are called "${parent}". Name the parent by its address.`);
    return id;
  }
}

export function* importList(run: ImportRun, list: PreparedList, report: Report, skipBadRows: boolean): Steps<void> {
  if (list.garbledLine)
    report.warn(`Line ${list.garbledLine} looks garbled. If it is, save the file as UTF-8 and try again.`);
  if (list.problem) report.refuse(list.problem);
  else yield* new ListImport(run, report, skipBadRows).take(list);
}
