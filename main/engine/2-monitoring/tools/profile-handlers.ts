import { agentOfWalk, type Agent } from '#protocols/devices/agent.ts';
import { parseProfile, readProfile } from '#protocols/devices/profile-text.ts';
import { tryProfile } from '#protocols/devices/trial.ts';
import { readTextFile } from '#protocols/files/read-files.ts';
import { SnmpError } from '#protocols/snmp/errors.ts';
import type { deviceProfileCalls } from '#shared/api/device-profiles.ts';
import { snmpTarget } from '#shared/api/mibs.ts';
import { MAX_PROFILE_LENGTH } from '#shared/devices/profile.ts';
import { codeOf, messageOf } from '#shared/errors.ts';
import type { JobInput } from '#shared/peers/jobs.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import type { Varbind } from '#shared/snmp/value.ts';
import type { Handlers } from '../../runtime/gate.ts';
import { LinkedAbort } from '../../runtime/linked-abort.ts';
import type { DeviceProfiles } from '../device-profiles/device-profiles.ts';
import { Agents, type AgentParts } from '../mibs/agents.ts';
import type { Mibs } from '../mibs/mibs.ts';
import { decodeUpload } from '../mibs/uploads.ts';

const MAX_VALUES = 200_000;
/** A character takes two bytes in UTF-16. */
const MAX_FILE_BYTES = 2 * MAX_PROFILE_LENGTH;

type Parts = AgentParts & { deviceProfiles: DeviceProfiles; mibs: Mibs };

/** By the MIB browser's job, so that a node at a remote location is read by its peer, of whatever release. */
async function agentOfNode(parts: Parts, nodeId: number, signal: AbortSignal): Promise<Agent> {
  const { location, agent } = await new Agents(parts).find(snmpTarget.parse({ agent: nodeId }), signal);

  async function read(
    operation: JobInput<'snmpRead'>['operation'],
    [first, ...rest]: readonly Oid[],
    most = MAX_VALUES,
  ) {
    const values: Varbind[] = [];
    if (first === undefined) return values;
    const enough = new LinkedAbort(signal);
    function report(rows: Varbind[]): void {
      if (values.push(...rows) >= most) enough.abort();
    }
    try {
      const input = { agent, operation, oids: [first, ...rest] as [Oid, ...Oid[]], repetitions: 0 };
      const { partial } = await parts.jobs.run(location, 'snmpRead', input, { signal: enough.signal, report });
      if (partial && values.length < most) throw new SnmpError('bad-reply', partial);
    } catch (error) {
      // From a peer, an error comes without its class.
      if (error instanceof SnmpError || (codeOf(error) !== 'unavailable' && values.length < most)) throw error;
      if (values.length < most) throw new SnmpError('timeout', messageOf(error));
    } finally {
      enough.release();
    }
    signal.throwIfAborted();
    return values.slice(0, most);
  }
  return {
    get: (oids) => read('get', oids),
    getNext: (oids) => read('getNext', oids),
    async walk(roots, first) {
      const columns: Varbind[][] = [];
      for (const root of roots) columns.push(await read('walk', [root], first));
      return columns.flat();
    },
  };
}

export function deviceProfileHandlers(parts: Parts): Handlers<typeof deviceProfileCalls> {
  const { deviceProfiles, mibs } = parts;
  return {
    'deviceProfiles.list': () => deviceProfiles.list(),
    'deviceProfiles.check': ({ text }) => readProfile(text).problems,
    'deviceProfiles.readFile': (file) => readTextFile(decodeUpload(file), MAX_FILE_BYTES),
    'deviceProfiles.save': ({ id, text }) => deviceProfiles.save(text, id),
    'deviceProfiles.delete': ({ id }) => deviceProfiles.delete(id),
    async 'deviceProfiles.try'({ text, on }, context) {
      const tried = text === undefined ? undefined : parseProfile(text);
      if ('nodeId' in on)
        return tryProfile(await agentOfNode(parts, on.nodeId, context.signal), deviceProfiles.current, tried);
      const varbinds: Varbind[] = [];
      await mibs.handlers['mibs.readWalk'](on.walk, { ...context, report: ({ values }) => varbinds.push(...values) });
      return tryProfile(agentOfWalk(varbinds), deviceProfiles.current, tried);
    },
  };
}
