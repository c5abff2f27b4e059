export interface DistantButton {
  /** What the search calls it. */
  label: string;
  route: string;
  /** The button's own name, where that is another. */
  name?: string;
  writes?: boolean;
}

/** Buttons that need what their screen has loaded. The search goes to the screen, and presses the button if it can. */
export const distantButtons: DistantButton[] = [
  { label: 'Add a threshold', route: '/settings/alarms', writes: true },
  { label: 'Export or import events', route: '/alarms/events' },
  { label: 'Export the availability report as CSV', route: '/availability', name: 'Report as CSV' },
  { label: 'Print the availability report, or save it as PDF', route: '/availability', name: 'Print or PDF' },
  { label: 'Add an availability subscriber', route: '/settings/availability', name: 'Add a subscriber', writes: true },
  { label: 'Find the path MTU', route: '/tools', writes: true },
  { label: 'Show a sample capture', route: '/tools/decoder', name: 'Show a sample' },
  { label: 'Add a rotation, shift or override', route: '/on-call', name: 'Add to the schedule', writes: true },
  { label: 'Connect to NATS', route: '/settings/remote-pollers', writes: true },
  { label: 'Add a remote location', route: '/settings/remote-pollers', name: 'Add a location', writes: true },
];
