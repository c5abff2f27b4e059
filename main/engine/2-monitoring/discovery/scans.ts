import type { Scan, ScanRequest } from '#shared/api/discovery.ts';
import { roles } from '#shared/devices/identity.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, invalid, messageOf, notFound } from '#shared/errors.ts';
import { parseTarget, TargetSet } from '#shared/targets.ts';
import { countOf, truncate } from '#shared/text.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { Batch } from '../../runtime/batch.ts';
import { LinkedAbort } from '../../runtime/linked-abort.ts';
import type { Logger } from '../../runtime/log.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { JobRouter } from '../network/job-router.ts';
import type { Adoption, JudgedFindings } from './adopt.ts';
import type { Findings } from './inspect.ts';
import type { Inspector } from './inspector.ts';

const MAX_RUNNING = 16;
const ENDED_KEPT = 20;
const MAX_PROBLEMS = 20;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  jobs: JobRouter;
  inspector: Inspector;
  adoption: Adoption;
}

/** One scan, from its request to the nodes that it found. */
class RunningScan {
  readonly progress: Scan;
  /** Never rejects: how it ended is in `progress`. */
  readonly ended: Promise<void>;
  readonly nodeIds = new Set<number>();
  readonly #canceller: LinkedAbort;
  readonly #targets: TargetSet;
  readonly #newWithoutAgent = new Map<number, Findings>();

  constructor(
    id: number,
    private readonly request: ScanRequest,
    private readonly parts: Parts,
    private readonly onProgress: () => void,
  ) {
    this.#targets = new TargetSet(request.targets, request.exclusions);
    if (this.#targets.size === 0) throw invalid('The exclusions leave nothing to scan.');
    this.#canceller = new LinkedAbort(parts.runtime.stopping);
    this.progress = {
      id,
      targets: request.targets,
      location: request.location,
      state: 'running',
      total: this.#targets.size,
      scanned: 0,
      found: 0,
      added: 0,
      roles: [],
      problems: [],
      startedAt: Date.now(),
      endedAt: null,
    };
    this.ended = this.#run();
  }

  cancel(): void {
    this.#canceller.abort();
  }

  async #run(): Promise<void> {
    const { inspector, jobs } = this.parts;
    const { signal } = this.#canceller;
    try {
      const pingProblem = await jobs.run(this.request.location, 'pingProblem', {}, { signal });
      if (pingProblem) this.#note(`Only services were tried, not ping. ${pingProblem}`);
      const givenNames = await this.#resolveNames();
      await inspector.visitAll(this.#addresses(givenNames), signal, (address) =>
        this.#visit(address, givenNames.get(address) ?? null),
      );
      await this.parts.inventory.whenFree(() => this.#foldAddressesIntoTheirDevices());
      Object.assign(this.progress, { state: 'done', scanned: this.progress.total });
    } catch (error) {
      this.progress.state = signal.aborted ? 'cancelled' : 'failed';
      if (!signal.aborted) this.#note(messageOf(error));
    }
    this.#canceller.release();
    this.progress.roles = this.#countRoles();
    this.progress.endedAt = Date.now();
    this.onProgress();
  }

  /** The names to scan, by their first address that is not excluded. */
  async #resolveNames(): Promise<Map<string, string>> {
    const lookUp = this.parts.jobs.resolver(this.request.location, this.#canceller.signal);
    const resolve = (name: string) =>
      lookUp(name).catch((error: unknown) => {
        this.#note(messageOf(error));
        return [];
      });
    const excludedNames = this.request.exclusions.filter((text) => parseTarget(text).kind === 'name');
    for (const name of excludedNames) this.#targets.exclude(await resolve(name));

    const givenNames = new Map<string, string>();
    await this.parts.inspector.visitAll(this.#targets.names, this.#canceller.signal, async (name) => {
      const address = (await resolve(name)).find((candidate) => !this.#targets.excludes(candidate));
      if (address) givenNames.set(address, name);
    });
    return givenNames;
  }

  *#addresses(givenNames: Map<string, string>): Generator<string> {
    yield* givenNames.keys();
    for (const address of this.#targets.addresses()) if (!givenNames.has(address)) yield address;
  }

  async #visit(address: string, givenName: string | null): Promise<void> {
    const { inventory, inspector } = this.parts;
    const { location, communities } = this.request;
    const snmpCandidates = inspector.snmpCandidates(inventory.nodesAt(address, { location })[0], communities);
    const inspection = { address, givenName, snmpCandidates, detectServices: true, evenIfSilent: false };
    const findings = await inspector.inspect(location, inspection, 'discovery', this.#canceller.signal);
    if (findings) await inventory.whenFree(() => this.#adopt(findings));
    this.progress.scanned++;
    this.onProgress();
  }

  #adopt(findings: JudgedFindings): void {
    const { adoption } = this.parts;
    const known = adoption.knownNode(findings, this.request.location);
    const id = adoption.adopt(findings, known, this.request);
    if (!known && !findings.agent) this.#newWithoutAgent.set(id, findings);
    if (!known) this.progress.added++;
    this.progress.found = this.nodeIds.add(id).size;
  }

  #foldAddressesIntoTheirDevices(): void {
    for (const [id, findings] of this.#newWithoutAgent) {
      const ownerId = this.parts.adoption.foldIntoOwner(id, findings, this.request);
      if (ownerId === undefined) continue;
      this.nodeIds.delete(id);
      this.progress.added--;
      this.progress.found = this.nodeIds.add(ownerId).size;
    }
    this.#newWithoutAgent.clear();
  }

  #countRoles(): Scan['roles'] {
    const found = [...this.nodeIds].flatMap((id) => this.parts.inventory.nodes.get(id) ?? []);
    return [...roles, null]
      .map((role) => ({ role, count: found.filter(({ identity }) => identity.role === role).length }))
      .filter(({ count }) => count > 0);
  }

  #note(problem: string): void {
    if (this.progress.problems.length < MAX_PROBLEMS) this.progress.problems.push(problem);
  }
}

/** The running and recent scans. */
export class Scans {
  /** A few times a second while a scan runs, and once when it ends. */
  readonly progressed = new Emitter<Scan>();
  readonly #scans = new Map<number, RunningScan>();
  readonly #log: Logger;
  #lastId = 0;

  constructor(private readonly parts: Parts) {
    this.#log = parts.runtime.log.topic('discovery');
  }

  start(request: ScanRequest): RunningScan {
    const ended = this.list().filter(({ state }) => state !== 'running');
    if (this.#scans.size - ended.length >= MAX_RUNNING) {
      throw conflict(`${MAX_RUNNING} scans are running. Wait for one to end, or cancel one.`);
    }
    for (const { id } of ended.slice(ENDED_KEPT)) this.#scans.delete(id);

    const news = new Batch<null>(200, () => this.progressed.emit(structuredClone(scan.progress)));
    const scan: RunningScan = new RunningScan(++this.#lastId, request, this.parts, () => news.add(null));
    this.#scans.set(scan.progress.id, scan);
    const what = truncate(request.targets.join(', '), 200);
    this.#log.info(`Scanning ${what}: ${countOf(scan.progress.total, 'address', 'addresses')}.`);
    news.add(null);
    void scan.ended.then(() => {
      const { state, found, added } = scan.progress;
      this.#log.info(`The scan of ${what} is ${state}: ${countOf(found, 'node')}, ${added} new.`);
      news.flush();
    });
    return scan;
  }

  cancel(id: number): Promise<void> {
    const scan = this.#scans.get(id);
    if (!scan) throw notFound(`There is no scan ${id}.`);
    scan.cancel();
    return scan.ended;
  }

  /** Newest first. */
  list(): Scan[] {
    return [...this.#scans.values()].map(({ progress }) => progress).reverse();
  }
}
