# Eaton, Powerware and MGE. Most have UPS-MIB too, which is finer and goes first.
name: Eaton
match: { objectId: [1.3.6.1.4.1.534, 1.3.6.1.4.1.705] }
identity:
  vendor: Eaton
  role: power
  model:
    - { from: 1.3.6.1.4.1.534.1.1.2.0, pattern: &model '^(?:Eaton )?(.+)' } # xupsIdentModel
    - { from: sysDescr, pattern: '^Eaton (\d.+)' }
    - 1.3.6.1.4.1.534.10.2.1.2.0 # ats2IdentModel
    - { from: 1.3.6.1.2.1.33.1.1.2.0, pattern: *model }
    - 1.3.6.1.4.1.705.1.1.1.0
  version: [1.3.6.1.4.1.705.1.1.4.0, 1.3.6.1.4.1.534.1.1.3.0]
  serial: [1.3.6.1.4.1.705.1.1.7.0, 1.3.6.1.4.1.534.1.1.6.0]
tables:
  - oid: 1.3.6.1.4.1.705.1.5 # upsmgBattery
    figures:
      - kind: battery
        label: Battery condition
        state: { 9: { 1: critical faulty, 2: ok }, 11: { 1: warning needs replacing, 2: ok } }
      - { kind: battery, label: Battery level, state: { 14: &low { 1: critical low, 2: ok }, 16: *low } }
      - { kind: battery, label: Charger, state: { 15: { 1: critical faulty, 2: ok } } }
  - oid: 1.3.6.1.4.1.534.1.8 # xupsTest
    figures:
      [{ kind: battery, label: Battery test, state: { 2: { 1: absent, 3: warning failed, 5: absent, else: ok } } }]
  - oid: 1.3.6.1.4.1.534.1.6 # xupsEnvironment
    figures:
      - { kind: temperature, label: Ambient, value: 1, limits: { warningAbove: 3 } }
      - { kind: temperature, label: Probe, value: 5, limits: { warningBelow: 9, warningAbove: 10 } }
      - { kind: humidity, label: Ambient, value: 4, ignore: 0 }
      - { kind: humidity, label: Probe, value: 6, ignore: 0, limits: { warningBelow: 11, warningAbove: 12 } }
  - oid: 1.3.6.1.4.1.534.6.8.1.2.3.1 # temperatureMonitoringEntry, of EATON-SENSOR-MIB
    name: Sensor {row}
    figures: [{ kind: temperature, value: 3, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.534.6.8.1.3.3.1 # humidityMonitoringEntry
    name: Sensor {row}
    figures: [{ kind: humidity, value: 3, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.534.1.2 # xupsBattery
    name: Battery
    fallback: part
    figures:
      - { kind: runtime, value: 1 }
      - { kind: voltage, value: 2 }
      - { kind: current, value: 3 }
      - { kind: charge, value: 4 }
      - { kind: battery, state: { 5: { 5: absent, 6: critical disconnected, 8: warning needs checking, else: ok } } }
  - { oid: 1.3.6.1.4.1.534.1.3, name: Input, fallback: kind, figures: [{ kind: frequency, value: 1, scale: 0.1 }] }
  - oid: 1.3.6.1.4.1.534.1.3.4.1 # xupsInputEntry
    name: Input {row}
    fallback: part
    figures: &phase [{ kind: voltage, value: 2 }, { kind: current, value: 3 }, { kind: power, value: 4 }]
  - { oid: 1.3.6.1.4.1.534.1.4.4.1, name: 'Output {row}', fallback: part, figures: *phase }
  - { oid: 1.3.6.1.4.1.534.1.5.3.1, name: 'Bypass {row}', fallback: part, figures: [{ kind: voltage, value: 2 }] }
  - { oid: 1.3.6.1.4.1.534.1.5, name: Bypass, fallback: part, figures: [{ kind: frequency, value: 1, scale: 0.1 }] }
  - oid: 1.3.6.1.4.1.534.1.4 # xupsOutput
    fallback: part
    figures:
      - { kind: load, label: Output, value: 1 }
      - { kind: frequency, label: Output, value: 2, scale: 0.1 }
      - kind: mains
        label: Mains
        state:
          5:
            1: unknown
            2: critical output off
            4: warning on bypass
            5: critical on battery
            11: warning on bypass
            else: ok
  - oid: 1.3.6.1.4.1.705.1.7.2.1 # upsmgOutputPhaseEntry
    name: Output {row}
    unless: { 2: 0 }
    fallback: kind
    figures:
      - { kind: voltage, value: 2, scale: 0.1 }
      - { kind: frequency, value: 3, scale: 0.1 }
      - { kind: load, value: 4 }
      - { kind: current, value: 5, scale: 0.1 }
  - oid: 1.3.6.1.4.1.705.1.6.2.1 # upsmgInputPhaseEntry, which lists three phases whatever the UPS has
    name: Input {row}
    unless: { 2: 0 }
    fallback: part
    figures: [{ kind: voltage, value: 2, scale: 0.1 }, { kind: frequency, value: 3, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.705.1.5 # upsmgBattery
    name: Battery
    fallback: part
    figures:
      - { kind: runtime, value: 1 }
      - { kind: charge, value: 2 }
      - { kind: voltage, value: 5, scale: 0.1 }
      - { kind: temperature, value: 7 }
  - oid: 1.3.6.1.4.1.705.1.7 # upsmgOutput
    fallback: kind
    figures:
      - kind: mains
        label: Mains
        state: { 3: { 1: critical on battery, 2: ok }, 4: { 1: warning on bypass, 2: ok } }
  - oid: 1.3.6.1.4.1.705.1.8 # upsmgEnviron
    name: Probe
    ignore: 0
    fallback: part
    figures: [{ kind: temperature, value: 1, scale: 0.1 }, { kind: humidity, value: 2, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.534.10.2.2.2.1 # ats2InputEntry
    name: Source {index}
    figures: [{ kind: voltage, value: 2, scale: 0.1 }, { kind: frequency, value: 3, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.534.10.2.2.3 # ats2Output
    name: Output
    figures: [{ kind: voltage, value: 1, scale: 0.1 }, { kind: current, value: 2, scale: 0.1 }]
