name: Dell OS9 and Force10
match: { objectId: 1.3.6.1.4.1.6027 }
identity:
  vendor: Dell
  os: OS9
  role: switch
  model: [{ from: sysDescr, pattern: 'Series: (\S+)' }]
  version: [{ from: sysDescr, pattern: 'Application Software Version: (\S+)' }]
  serial: [1.3.6.1.4.1.6027.3.26.1.3.4.1.23.*, 1.3.6.1.4.1.6027.3.10.1.2.2.1.12.*]
tables:
  - oid: 1.3.6.1.4.1.6027.3.26.1.4.4.1 # dellNetCpuUtilEntry
    name: Unit {index.2}
    figures: [{ kind: cpu, value: [4, 5] }, { kind: memory, value: 6 }]
  - oid: 1.3.6.1.4.1.6027.3.26.1.3.4.1 # dellNetStackUnitEntry
    name: Unit {index}
    figures: [{ kind: temperature, value: 13, ignore: 0 }]
  - oid: 1.3.6.1.4.1.6027.3.26.1.4.6.1 # dellNetPowerSupplyEntry
    name: Unit {index.2} power supply {index.3}
    figures:
      - { kind: psu, state: { 4: &oper { 1: ok, 2: critical down, 3: absent } } }
      - { kind: power, value: 10, ignore: 0 }
  - oid: 1.3.6.1.4.1.6027.3.26.1.4.7.1 # dellNetFanTrayEntry
    name: Unit {index.2} fan tray {index.3}
    figures: [{ kind: fan, state: { 4: *oper } }]
  - oid: 1.3.6.1.4.1.6027.3.11.1.3.1.1 # dellNetIfTransceiverDataEntry
    name: ['{2}', '{port}']
    port: ifIndex
    figures:
      - { kind: optical, label: Tx, value: 8 }
      - { kind: optical, label: Tx 2, value: 9 }
      - { kind: optical, label: Tx 3, value: 10 }
      - { kind: optical, label: Tx 4, value: 11 }
      - { kind: optical, label: Rx, value: 12 }
      - { kind: optical, label: Rx 2, value: 13 }
      - { kind: optical, label: Rx 3, value: 14 }
      - { kind: optical, label: Rx 4, value: 15 }
      - { kind: temperature, value: 16 }
      - { kind: voltage, value: 17 }
      - { kind: current, label: bias, value: 18, scale: 0.001 }
      - { kind: current, label: bias 2, value: 19, scale: 0.001 }
      - { kind: current, label: bias 3, value: 20, scale: 0.001 }
      - { kind: current, label: bias 4, value: 21, scale: 0.001 }
  # Before version 9.7, each series had a MIB of its own.
  - oid: 1.3.6.1.4.1.6027.3.10.1.2.9.1 # chStackUnitUtilEntry, S series
    name: Unit {index}
    fallback: kind
    figures: &use [{ kind: cpu, value: [3, 4, 2] }, { kind: memory, value: 5 }]
  - { oid: 1.3.6.1.4.1.6027.3.19.1.2.8.1, name: 'Unit {index}', fallback: kind, figures: *use }
  - oid: 1.3.6.1.4.1.6027.3.8.1.3.7.1 # chRpmUtilEntry, C series
    name: Processor {index}
    fallback: kind
    figures: [{ kind: cpu, value: [4, 5, 3] }, { kind: memory, value: 6 }]
  - oid: 1.3.6.1.4.1.6027.3.10.1.2.2.1 # chStackUnitEntry
    name: Unit {index}
    fallback: part
    figures: &heat [{ kind: temperature, value: 14, ignore: 0 }]
  - { oid: 1.3.6.1.4.1.6027.3.19.1.2.1.1, name: 'Unit {index}', fallback: part, figures: *heat }
  - { oid: 1.3.6.1.4.1.6027.3.10.1.2.3.1, fallback: kind, figures: [{ kind: psu, state: { 2: *oper } }] }
  - { oid: 1.3.6.1.4.1.6027.3.10.1.2.4.1, fallback: kind, figures: [{ kind: fan, state: { 2: *oper } }] }
