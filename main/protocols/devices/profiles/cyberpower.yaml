name: CyberPower
match: { objectId: 1.3.6.1.4.1.3808 }
identity:
  vendor: CyberPower
  role: power
  model:
    - 1.3.6.1.4.1.3808.1.1.1.1.1.1.0
    - 1.3.6.1.4.1.3808.1.1.3.1.5.0
    - 1.3.6.1.4.1.3808.1.1.5.1.2.0
    - 1.3.6.1.4.1.3808.1.1.6.2.2.1.9.1
  version:
    - 1.3.6.1.4.1.3808.1.1.1.1.2.1.0
    - 1.3.6.1.4.1.3808.1.1.3.1.3.0
    - 1.3.6.1.4.1.3808.1.1.5.1.4.0
    - 1.3.6.1.4.1.3808.1.1.6.2.2.1.7.1
  serial:
    - 1.3.6.1.4.1.3808.1.1.1.1.2.3.0
    - 1.3.6.1.4.1.3808.1.1.3.1.6.0
    - 1.3.6.1.4.1.3808.1.1.5.1.5.0
    - 1.3.6.1.4.1.3808.1.1.6.2.2.1.10.1
tables:
  - oid: 1.3.6.1.4.1.3808.1.1.1.4.1 # upsBaseOutput
    figures:
      - kind: mains
        label: Mains
        state:
          1:
            1: unknown
            3: critical on battery
            6: critical output off
            9: warning on bypass
            11: critical overloaded
            else: ok
  - oid: 1.3.6.1.4.1.3808.1.1.1.2.1 # upsBaseBattery
    figures: [{ kind: battery, label: Battery, state: { 1: { 2: ok, 3: critical low, 4: critical missing } } }]
  - oid: 1.3.6.1.4.1.3808.1.1.1.2.2 # upsAdvanceBattery
    name: Battery
    figures:
      - { kind: charge, value: 1 }
      - { kind: voltage, value: 2, scale: 0.1 }
      - { kind: temperature, value: 3 }
      - { kind: runtime, value: 4, scale: 0.01 }
      - { kind: battery, label: condition, state: { 5: { 1: ok, 2: warning needs replacing } } }
  - oid: 1.3.6.1.4.1.3808.1.1.1.3.2 # upsAdvanceInput
    name: Input
    figures: [{ kind: voltage, value: 1, scale: 0.1 }, { kind: frequency, value: 4, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.3808.1.1.1.4.2 # upsAdvanceOutput
    name: Output
    figures:
      - { kind: voltage, value: 1, scale: 0.1 }
      - { kind: frequency, value: 2, scale: 0.1 }
      - { kind: load, value: 3 }
      - { kind: current, value: 4, scale: 0.1 }
      - { kind: power, value: 5 }
  - oid: 1.3.6.1.4.1.3808.1.1.4.2 # envirTemp
    name: Probe
    figures:
      - kind: temperature
        value: 1
        scale: 0.1
        convert: fahrenheit
        ignore: 0
        limits: { warningAbove: 2, convert: fahrenheit }
  - oid: 1.3.6.1.4.1.3808.1.1.4.3 # envirHumid
    name: Probe
    figures: [{ kind: humidity, value: 1, ignore: 0, limits: { warningBelow: 3, warningAbove: 2 } }]
  - oid: 1.3.6.1.4.1.3808.1.1.3.2.3.1.1 # ePDULoadStatusEntry
    name: Load {row}
    figures:
      - kind: current
        value: 2
        scale: 0.1
        state: { 3: &load { 3: warning near overload, 4: critical overloaded } }
      - { kind: voltage, value: 6, scale: 0.1, ignore: 0 }
      - { kind: power, value: 7 }
  - oid: 1.3.6.1.4.1.3808.1.1.6.4.4.1 # ePDU2PhaseStatusEntry
    name: Phase {index}
    fallback: kind
    figures:
      - { kind: current, value: 5, scale: 0.1, state: { 4: *load } }
      - { kind: voltage, value: 6, scale: 0.1 }
      - { kind: power, value: 7 }
  - oid: 1.3.6.1.4.1.3808.1.1.5.2.1 # atsStatusDevice
    figures: [{ kind: mains, label: Redundancy, state: { 3: { 1: warning one source is lost, 2: ok } } }]
  - oid: 1.3.6.1.4.1.3808.1.1.5.2.2.2.1 # atsStatusInputEntry
    name: Source {index}
    figures: [{ kind: voltage, value: 5, scale: 0.1 }, { kind: frequency, value: 6, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.3808.1.1.5.5.2.2.1 # atsLoadStatusPhaseEntry
    name: Output {row}
    figures: &output [{ kind: current, value: 3, scale: 0.1, state: { 4: *load } }, { kind: power, value: 5 }]
  - { oid: 1.3.6.1.4.1.3808.1.1.5.5.2.4.1, name: 'Load {index}', figures: *output } # atsLoadStatusBankEntry
  - oid: 1.3.6.1.4.1.3808.1.1.6.5.4.1 # ePDU2BankStatusEntry
    name: Bank {index}
    fallback: part
    figures: [{ kind: current, value: 5, scale: 0.1, state: { 4: *load } }]
