import type { Attachment } from 'svelte/attachments';

export interface FieldProps {
  label: string;
  hint?: string;
  /** Shown in place of the hint. While there is one, the form cannot be sent. */
  error?: string | null;
  /** Keeps the label for screen readers alone, as in a toolbar. */
  hideLabel?: boolean;
}

/** What `Field` gives its control to spread. */
export interface ControlProps {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': boolean;
  [attachment: symbol]: Attachment<HTMLElement & Pick<HTMLInputElement, 'setCustomValidity'>>;
}

/** A schema's bounds as a `DurationField` takes them, so that the field says what the engine would refuse. */
export const durationLimits = ({ minValue, maxValue }: { minValue: number | null; maxValue: number | null }) => ({
  minMs: minValue ?? undefined,
  maxMs: maxValue ?? undefined,
});
