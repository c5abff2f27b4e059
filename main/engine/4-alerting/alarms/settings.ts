import { defaultAlarmSettings, type AlarmSettings } from '#shared/alarms/settings.ts';
import { Emitter } from '#shared/emitter.ts';
import type { Database } from '../../runtime/database.ts';

const FACT = 'alarmSettings';

export class AlarmSettingsStore {
  readonly changed = new Emitter();
  #current: AlarmSettings;

  constructor(private readonly database: Database) {
    this.#current = this.#read();
  }

  get current(): Readonly<AlarmSettings> {
    return this.#current;
  }

  /** Fields that are undefined stay as they are. */
  edit(changes: Partial<AlarmSettings>): AlarmSettings {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    const edited: AlarmSettings = { ...this.#read(), ...Object.fromEntries(given) };
    this.database.writeFact(FACT, edited);
    this.database.afterCommit(() => {
      this.#current = edited;
      this.changed.emit();
    });
    return edited;
  }

  #read(): AlarmSettings {
    return { ...defaultAlarmSettings, ...(this.database.readFact(FACT) as Partial<AlarmSettings> | undefined) };
  }
}
