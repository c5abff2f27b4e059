export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Why the browser will not send a control's value, in the words of the other messages. */
export function refusalOf(control: Control): string | null {
  const { validity } = control;
  if (validity.valid || validity.customError) return null;
  if (validity.valueMissing && !validity.badInput) return 'This is needed.';
  if (control instanceof HTMLInputElement && control.type === 'number') {
    if (validity.badInput) return 'It must be a number.';
    if (validity.rangeUnderflow) return `It must be at least ${control.min}.`;
    if (validity.rangeOverflow) return `It must be at most ${control.max}.`;
    if (validity.stepMismatch && !control.step) return 'It must be a whole number.';
  }
  if (validity.tooShort && 'minLength' in control) return `It must have at least ${control.minLength} characters.`;
  return control.validationMessage;
}
