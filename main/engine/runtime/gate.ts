import type { z } from 'zod';
import { calls, type CallName, type CheckedInput, type Output, type Progress } from '#shared/api/contract.ts';
import type { CallSpec } from '#shared/api/define.ts';
import { cancelled, forbidden, invalid, messageOf, NightjarError, notFound, unavailable } from '#shared/errors.ts';
import { truncate } from '#shared/text.ts';
import type { CallOptions } from '#shared/transport/connection.ts';
import { Encoded } from '#shared/transport/encoded.ts';
import { LinkedAbort } from './linked-abort.ts';
import type { Runtime } from './runtime.ts';

export interface CallContext<Report> {
  rights: CallSpec['access'];
  /** Aborts when the caller cancels or goes away, or the engine stops. */
  signal: AbortSignal;
  report(progress: Report): void;
}

type Handler<Name extends CallName> = (
  input: CheckedInput<Name>,
  context: CallContext<Progress<Name>>,
) =>
  | Output<Name>
  | Promise<Output<Name> | Encoded<Output<Name>>>
  | (null extends Output<Name> ? undefined | Promise<void> : never);

/** A handler for each call of one part of the contract, as in `Handlers<typeof discoveryCalls>`. */
export type Handlers<Group = typeof calls> = { [Name in keyof Group & CallName]: Handler<Name> };

function describe({ issues: [issue] }: z.ZodError): string {
  return [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ');
}

interface Gate {
  runtime: Runtime;
  handlers: Handlers;
  /** The caller's. */
  rights: CallSpec['access'];
}

/** The one way in: every transport's calls pass here, where the caller's rights and the input are checked. */
export async function callThroughGate(
  { runtime, handlers, rights }: Gate,
  name: string,
  input: unknown,
  { signal, onProgress, takesEncoded }: CallOptions = {},
): Promise<unknown> {
  if (!Object.hasOwn(calls, name)) throw notFound(`There is no call named "${truncate(name, 100)}".`);
  const spec: CallSpec = calls[name as CallName];
  if (spec.access === 'write' && rights !== 'write') throw forbidden();
  const checked = spec.input.safeParse(input);
  if (!checked.success) throw invalid(describe(checked.error));
  if (runtime.stopping.aborted) throw unavailable('The engine is stopping.');
  if (signal?.aborted) throw cancelled();

  const handler = handlers[name as CallName] as (input: unknown, context: CallContext<unknown>) => unknown;
  const ending = new LinkedAbort(signal, runtime.stopping);
  try {
    const report = (progress: unknown) => onProgress?.(progress);
    const handle = () => {
      ending.signal.throwIfAborted();
      return handler(checked.data, { rights, signal: ending.signal, report });
    };
    const output = await (spec.access === 'write' ? runtime.editLock.whenFree(handle) : handle());
    // The answer confirms the change, so a power cut must not undo it.
    if (spec.access === 'write') await runtime.database.durable();
    return output instanceof Encoded && !takesEncoded ? output.decode() : (output ?? null);
  } catch (error) {
    if (error instanceof NightjarError) throw error;
    if (ending.signal.aborted) throw cancelled();
    runtime.log.topic('api').error(`${name} failed: ${error instanceof Error ? error.stack : messageOf(error)}`);
    throw new NightjarError('internal', `Nightjar could not do that: ${messageOf(error)}`);
  } finally {
    ending.release();
  }
}
