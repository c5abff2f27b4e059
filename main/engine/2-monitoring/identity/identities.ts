import type { Clues } from '#shared/devices/clues.ts';
import type { Identity } from '#shared/devices/identity.ts';
import { observed, type Observation } from '#shared/devices/learning.ts';
import { isLocallyAdministered } from '#shared/devices/mac.ts';
import { MINUTE } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { messageOf } from '#shared/errors.ts';
import type { InventoryEditor } from '../../1-inventory/editor.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { WorkerThread } from '../../runtime/workers/thread.ts';
import { guessFrom, macIn } from './guess.ts';
import type { MakersProgram } from './makers.worker.ts';

export interface IdentityChange {
  nodeId: number;
  field: keyof Identity;
  before: string;
  after: string;
}

/** Keeps what scans and collection find out about devices. */
export class Identities {
  /** A source says something else than it did. Not for a fact that is new, nor for a correction. */
  readonly changed = new Emitter<IdentityChange>();
  /** The nodes whose agents have been read since the device profiles changed, if they have. */
  #readAnew: Set<number> | undefined;
  readonly #makers: WorkerThread<MakersProgram>;

  constructor(private readonly parts: { runtime: Runtime; inventory: Inventory }) {
    this.#makers = parts.runtime.worker<MakersProgram>('makers', { setup: () => null, idleMs: MINUTE });
  }

  /** `services` are the names of those that the device is known to have. */
  async guess(clues: Clues, netbiosName: string | null, services: readonly string[]): Promise<Observation> {
    const maker = (await this.#makerOf(macIn(clues))) ?? undefined;
    return guessFrom({ ...clues, maker, netbiosName: netbiosName ?? undefined, services: services.join(' ') });
  }

  /** As a part of an edit. */
  record(editor: InventoryEditor, nodeId: number, observation: Observation): void {
    for (const change of editor.observe(nodeId, observation))
      this.parts.runtime.database.afterCommit(() => this.changed.emit({ nodeId, ...change }));
  }

  /** Follows what is read from the nodes' agents. What differs because a profile has changed is no change of the device. */
  follow(identified: Emitter<{ nodeId: number; identity: Identity }>, profilesChanged: Emitter): void {
    const { runtime, inventory } = this.parts;
    const log = runtime.log.topic('identity');
    profilesChanged.on(() => (this.#readAnew = new Set()));
    identified.on(({ nodeId, identity }) => {
      const observation = observed('snmp', identity);
      const isReadAnew = this.#readAnew?.has(nodeId) === false;
      this.#readAnew?.add(nodeId);
      runtime.background(log, () =>
        inventory.editWhenFree((editor) =>
          isReadAnew ? void editor.observe(nodeId, observation) : this.record(editor, nodeId, observation),
        ),
      );
    });
  }

  async #makerOf(mac: string | null): Promise<string | null> {
    if (!mac || isLocallyAdministered(mac)) return null;
    return this.#makers.call('makerOf', mac).catch((error: unknown) => {
      this.parts.runtime.log.topic('identity').error(`The maker of ${mac} was not looked up. ${messageOf(error)}`);
      return null;
    });
  }
}
