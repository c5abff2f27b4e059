import type { SnmpCredentials } from '#shared/snmp/credentials.ts';
import { failedWith, SnmpError } from './errors.ts';
import type { Channel, Link } from './link.ts';
import { encodeMessage } from './message.ts';

function communityChannel({ transport }: Link, version: '1' | '2c', name: string): Channel {
  const community = Buffer.from(name);
  let hasAnswered = false;
  const explainSilence = (error: unknown): never => {
    if (hasAnswered || !failedWith(error, 'timeout')) throw error;
    throw new SnmpError('timeout', `${error.message} The agent is down or filtered, or the community is wrong.`);
  };
  return (request, destination) =>
    transport
      .exchange(destination, {
        encode: (requestId) => encodeMessage({ version, community, pdu: { ...request, requestId } }),
        accept({ message, source }) {
          if (message.version === '3' || message.pdu.type !== 'response') return null;
          // A cluster answers from a member's address; then the community must match as well as the id.
          if (source !== destination.address && !message.community.equals(community)) return null;
          hasAnswered = true;
          return message.pdu;
        },
      })
      .catch(explainSilence);
}

export async function openChannel(link: Link, credentials: SnmpCredentials): Promise<Channel> {
  if (credentials.version !== '3') return communityChannel(link, credentials.version, credentials.community);
  // Only v3 needs the cryptography, which is slow to load.
  const { userChannel } = await import('./user-channel.ts');
  return userChannel(link, credentials);
}
