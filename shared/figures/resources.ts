/** Resources are the figures of processors, memory and disks, in the shape that calls and peers first had for them. */
import { resource, type Resource } from '../api/collection.ts';
import type { PartFigure } from './figure.ts';

export const resourcesAmong = (figures: readonly PartFigure[]): Resource[] =>
  figures.flatMap(({ kind: given, part: name, value: percent, size = 0 }) => {
    const kind = resource.shape.kind.options.find((each) => each === (given === 'swap' ? 'memory' : given));
    return kind && percent !== null ? { kind, name, percent, size } : [];
  });

/** Those who send only resources count caches as used and read-only images as disks, so theirs are not judged. */
export function figureOfResource({ kind, name, percent, size }: Resource): PartFigure {
  return {
    kind,
    part: name,
    value: percent,
    state: 'unknown',
    size,
    note: 'its peer must be upgraded before it can be judged',
  };
}
