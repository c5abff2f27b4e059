import { truncate } from '../text.ts';
import {
  factSources,
  identityFields,
  MAX_FACT_LENGTH,
  type DetectedFacts,
  type FactSource,
  type IdentityField,
} from './identity.ts';

/** What one look at a device found. A null value withdraws what that source, or a weaker one, said before. */
export type Observation = Partial<Record<IdentityField, { value: string | null; source: FactSource }>>;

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
    if (!old || !fresh?.value || old.source !== fresh.source || old.value === fresh.value) return [];
    return { field, before: old.value, after: fresh.value };
  });
}

/**
 * Adds an observation to what is known. What it does not mention stays, and so does what a better source said.
 * Another MAC address is another device at that address, though, and the guesses about the last one go.
 */
export function learn(known: DetectedFacts, observation: Observation): DetectedFacts {
  const isAnotherDevice = changesBetween(known, observation).some(({ field }) => field === 'mac');
  const learnt: DetectedFacts = {};
  for (const field of identityFields) {
    const old = isAnotherDevice && known[field]?.source !== 'snmp' ? undefined : known[field];
    const fresh = observation[field];
    const fact = fresh && (!old || rankOf(fresh.source) <= rankOf(old.source)) ? fresh : old;
    if (fact?.value) learnt[field] = { value: fact.value, source: fact.source };
  }
  return learnt;
}
