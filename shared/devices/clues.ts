import { z } from 'zod';

export const MAX_CLUE_LENGTH = 500;

const clue = z.string().max(MAX_CLUE_LENGTH);

/** What a device gives away without SNMP. A peer only gathers them, and the engine draws the conclusions. */
export const clues = z
  .object({
    neighbourMac: clue,
    netbiosMac: clue,
    mdnsName: clue,
    /** As `_ipp._tcp _http._tcp`. */
    mdnsServices: clue,
    mdnsModel: clue,
    /** Of the device itself, and not of a printer that it shares. */
    printerMaker: clue,
    printerModel: clue,
    sshBanner: clue,
    webServer: clue,
    webTitle: clue,
    /** Its subject, as `O=Example, CN=name`. */
    certificate: clue,
    /** As `515 9100`, lowest first. Empty if none is open, and missing if none was tried. */
    openPorts: clue,
  })
  .partial();

export type Clues = z.output<typeof clues>;
