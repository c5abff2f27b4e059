name: MikroTik
match: { objectId: 1.3.6.1.4.1.14988 }
identity:
  vendor: MikroTik
  os: [{ from: sysDescr, pattern: SwOS }, RouterOS]
  role:
    - { from: model, pattern: '^(CRS|CSS|RB260)', is: switch }
    - { from: model, pattern: '^(RB)?([cw]AP|SXT|LHG)', is: access-point }
    - router
  model: [{ from: sysDescr, pattern: '^RouterOS (.+?)(?: \d+\.\d\S* \(.*)?$|^(\S+) SwOS' }, 1.3.6.1.4.1.14988.1.1.7.9.0]
  version: [1.3.6.1.4.1.14988.1.1.4.4.0, { from: sysDescr, pattern: 'SwOS v(\S+)' }]
  serial: [1.3.6.1.4.1.14988.1.1.7.3.0]
tables:
  - oid: 1.3.6.1.4.1.14988.1.1.3.100.1 # mtxrGaugeTableEntry, by unit
    name: '{2}'
    trim: '-(speed|state)$'
    figures:
      - { kind: temperature, where: { 4: 1 }, value: 3 }
      - { kind: fan, where: { 4: 2 }, value: 3 }
      - { kind: voltage, where: { 4: 3 }, value: 3, scale: 0.1 }
      - { kind: current, where: { 4: 4 }, value: 3, scale: 0.1 }
      - { kind: power, where: { 4: 5 }, value: 3, scale: 0.1 }
      - { kind: psu, where: { 4: 6, name: psu }, state: &state { 3: { 0: ok, 1: critical failed, 2: absent } } }
      - { kind: fan, where: { 4: 6, name: fan }, state: *state }
  - oid: 1.3.6.1.4.1.14988.1.1.3 # mtxrHealth, which the gauges have replaced
    fallback: kind
    figures:
      - { kind: voltage, label: voltage, value: 8, scale: 0.1 }
      - { kind: voltage, label: core, value: 1, scale: 0.1 }
      - { kind: voltage, label: 3.3 V, value: 2, scale: 0.1 }
      - { kind: voltage, label: 5 V, value: 3, scale: 0.1 }
      - { kind: voltage, label: 12 V, value: 4, scale: 0.1 }
      - { kind: temperature, label: sensor-temperature, value: 5, scale: 0.1 }
      - { kind: temperature, label: temperature, value: 10, scale: 0.1 }
      - { kind: temperature, label: cpu-temperature, value: [11, 6], scale: 0.1 }
      - { kind: temperature, label: board-temperature, value: 7, scale: 0.1 }
      - { kind: power, label: power-consumption, value: 12, scale: 0.1 }
      - { kind: current, label: current, value: 13, scale: 0.001 }
      - { kind: psu, label: psu1, state: { 15: &works { 0: critical failed, 1: ok } } }
      - { kind: psu, label: psu2, state: { 16: *works } }
      - { kind: fan, label: fan1, value: 17 }
      - { kind: fan, label: fan2, value: 18 }
  # These come last, or their voltages and temperatures would be taken for the board's.
  - oid: 1.3.6.1.4.1.14988.1.1.19.1.1 # mtxrOpticalTableEntry. A module without diagnostics has no supply voltage.
    name: ['{2}', '{port}']
    port: ifIndex
    unless: { 7: 0 }
    fallback: part
    figures:
      - { kind: temperature, value: 6, ignore: 4294967168 }
      - { kind: voltage, value: 7, scale: 0.001 }
      - { kind: current, label: bias, value: 8, scale: 0.001 }
      - { kind: optical, label: Tx, value: 9, scale: 0.001 }
      - { kind: optical, label: Rx, value: 10, scale: 0.001 }
  - oid: 1.3.6.1.4.1.14988.1.1.15.1.1 # mtxrPOEEntry, of ports that feed a device
    name: ['{2} PoE', '{port} PoE']
    port: ifIndex
    where: { 3: 3 }
    fallback: part
    figures:
      - { kind: voltage, value: 4, scale: 0.1 }
      - { kind: current, value: 5, scale: 0.001 }
      - { kind: power, value: 6, scale: 0.1 }
