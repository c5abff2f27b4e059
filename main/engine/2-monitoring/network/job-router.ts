import type { JobInput, JobName, JobOutput, JobReport, NetworkJobName } from '#shared/peers/jobs.ts';
import { LOCAL } from '#shared/peers/location.ts';

export interface JobOptions<Name extends JobName> {
  signal: AbortSignal;
  report?(report: JobReport<Name>): void;
}

export type RunJob = <Name extends NetworkJobName>(
  location: string,
  name: Name,
  input: JobInput<Name>,
  options: JobOptions<Name>,
) => Promise<JobOutput<Name>>;

/** Does network work at a location. Those who ask need not know whether it is done here or by a peer. */
export class JobRouter {
  constructor(
    private readonly here: RunJob,
    private readonly elsewhere: RunJob,
  ) {}

  readonly run: RunJob = (location, ...job) => (location === LOCAL ? this.here : this.elsewhere)(location, ...job);

  /** Looks names up as the devices at a location would. */
  resolver(location: string, signal: AbortSignal): (name: string) => Promise<string[]> {
    return (name) => this.run(location, 'resolve', { name }, { signal });
  }
}
