import { z } from 'zod';
import { id } from '../api/define.ts';
import { figureKindNames } from './kinds.ts';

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
});

export type Figure = z.output<typeof figure>;

/** As it is read from a device, which does not know its node. */
export type PartFigure = Omit<Figure, 'nodeId'>;
