import { z } from 'zod';
import { id } from '../api/define.ts';
import { figureKindNames } from './kinds.ts';

/** In the figure's unit. A value is beyond a limit once it has reached it. */
export const limits = z
  .object({ criticalBelow: z.number(), warningBelow: z.number(), warningAbove: z.number(), criticalAbove: z.number() })
  .partial();

/** The one shape of whatever is measured of a part of a node. */
export const figure = z.object({
  nodeId: id,
  /** Such as `eth0` or `/var`. With the kind, it tells the figure from the node's others. */
  part: z.string().max(1000),
  kind: z.enum(figureKindNames),
  /** In the kind's unit. Null for a part that is there, and has no value just now. */
  value: z.number().nullable(),
  state: z.enum(['ok', 'warning', 'critical', 'unknown']),
  /** What a share is of: bytes or, for `cpu`, processors. */
  size: z.number().optional(),
  /** The device's own. */
  limits: limits.optional(),
  /** The device's word for its state, such as `on battery`, or why there is no value. */
  note: z.string().max(300).optional(),
  /** The port that the part belongs to, as an optic does. */
  ifIndex: z.number().optional(),
});

export type Limits = z.output<typeof limits>;
export type State = Figure['state'];
export type Figure = z.output<typeof figure>;

/** What tells a figure from its node's others. */
export type PartName = Pick<Figure, 'kind' | 'part'>;

export const partKey = ({ kind, part }: PartName) => `${kind}:${part}`;

/** As it is read from a device, which does not know its node. */
export type PartFigure = Omit<Figure, 'nodeId'>;
