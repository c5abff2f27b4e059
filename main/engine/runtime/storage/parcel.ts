export interface ParcelContent {
  /** JSON. */
  document: string;
  bytes: Uint8Array | null;
}

export interface ParcelId {
  /** Tells one run of the engine from all others. */
  run: string;
  serial: number;
}

/** What is handed over for a bulk file in one piece. */
export type Parcel = ParcelId & ParcelContent;
