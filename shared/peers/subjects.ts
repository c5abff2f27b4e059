export const RESULTS_STREAM = 'NIGHTJAR_RESULTS';
export const PLANS_STREAM = 'NIGHTJAR_PLANS';
/** Of a batch of results. */
export const SIGNATURE_HEADER = 'Nightjar-Signature';
/** The part of a plan that lists the others. */
export const PLAN_INDEX = 'index';

/** `plan` ends in the name of a part, and the others in a peer's id. */
export type Topic = 'beat' | 'results' | 'plan' | 'order' | 'answer' | 'inbox';

export const subjectOf = (location: string, topic: Topic, last: string) => `nightjar.${location}.${topic}.${last}`;

/** NATS checks the subject against the sender's permissions, so it is the one thing that says where a message is from. */
export function senderOf(subject: string): { location: string; peerId: string } {
  const [, location = '', , peerId = ''] = subject.split('.');
  return { location, peerId };
}

/** A direct get names its message in the subject, so a permission can confine it. */
export const planRequestOf = (location: string, part: string) =>
  `$JS.API.DIRECT.GET.${PLANS_STREAM}.${subjectOf(location, 'plan', part)}`;

/** All that a location's peers need of NATS. */
export function peerPermissions(location: string): { publish: string[]; subscribe: string[] } {
  const every = (topic: Topic) => subjectOf(location, topic, '*');
  return {
    publish: [every('beat'), every('results'), every('answer'), planRequestOf(location, '*')],
    subscribe: [`nightjar.${location}.>`],
  };
}
