import { truncate } from '../text.ts';
import {
  factSources,
  identityFields,
  MAX_FACT_LENGTH,
  type DetectedFacts,
  type FactSource,
  type IdentityField,
} from './identity.ts';

/** What one look at a device found. `isServing` refutes an earlier guess that it is a client. */
export type Observation = DetectedFacts & { isServing?: boolean };

const rankOf = (source: FactSource) => factSources.indexOf(source);

/** The facts that one source gives, made fit for a line of a table. */
export function observed(source: FactSource, facts: Partial<Record<IdentityField, string | null>>): Observation {
  const observation: Observation = {};
  for (const field of identityFields) {
    const value = facts[field]?.replace(/[\p{Cc}\s]+/gu, ' ').trim();
    if (value) observation[field] = { value: truncate(value, MAX_FACT_LENGTH), source };
  }
  return observation;
}

/** The fields in which a source now says something else than it did. */
export function changesBetween(before: DetectedFacts, after: Observation) {
  return identityFields.flatMap((field) => {
    const [old, fresh] = [before[field], after[field]];
    if (!old || !fresh || old.source !== fresh.source || old.value === fresh.value) return [];
    return { field, before: old.value, after: fresh.value };
  });
}

/**
 * Adds an observation to what is known. What it does not mention stays, and so does what a better source said.
 * Another MAC address is another device at that address, though, and the guesses about the last one go.
 */
export function learn(known: DetectedFacts, observation: Observation): DetectedFacts {
  const isAnotherDevice = changesBetween(known, observation).some(({ field }) => field === 'mac');
  const isRefuted = (field: IdentityField) =>
    isAnotherDevice || (observation.isServing && field === 'role' && known.role?.value === 'client');
  const learnt: DetectedFacts = {};
  for (const field of identityFields) {
    const old = isRefuted(field) && known[field]?.source !== 'snmp' ? undefined : known[field];
    const fresh = observation[field];
    const fact = fresh && (!old || rankOf(fresh.source) <= rankOf(old.source)) ? fresh : old;
    if (fact) learnt[field] = fact;
  }
  return learnt;
}
