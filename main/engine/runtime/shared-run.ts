/**
 * Work that many ask for, one run at a time. Whoever asks is answered by a run that begins afterwards, and all who ask
 * during one run share the next.
 */
export function sharedRun(work: () => Promise<void>): () => Promise<void> {
  let current: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    if (next) return next;
    next = current.then(() => {
      next = undefined;
      return work();
    });
    current = next.catch(() => undefined);
    return next;
  };
}
