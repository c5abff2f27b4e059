name: Cisco servers and appliances
match:
  - { objectId: 1.3.6.1.4.1.9, has: 1.3.6.1.4.1.9.9.719.1.9.35 }
  - { objectId: 1.3.6.1.4.1.15497 }
identity:
  vendor: Cisco
  os: [{ from: sysDescr, pattern: AsyncOS }, { from: sysDescr, pattern: 'Cisco (Integrated Management|IMC)', is: IMC }]
  role: [{ from: sysDescr, pattern: 'Integrated Management|IMC', is: controller }, server]
  model: [1.3.6.1.4.1.9.9.719.1.9.35.1.32.*, { from: sysDescr, pattern: 'Model (\w+)' }]
  version: [{ from: sysDescr, pattern: '(?:Firmware Version|AsyncOS Version:) ([^\s,]+)' }]
  serial: [1.3.6.1.4.1.9.9.719.1.9.35.1.47.*, { from: sysDescr, pattern: 'Serial #: (\S+)' }]
tables:
  - oid: 1.3.6.1.4.1.9.9.719.1.9.14.1 # cucsComputeMbPowerStatsEntry
    name: Board {row}
    figures: [{ kind: power, value: 4 }, { kind: current, value: 8 }, { kind: voltage, value: 12 }]
  - oid: 1.3.6.1.4.1.9.9.719.1.9.44.1 # cucsComputeRackUnitMbTempStatsEntry
    name: Board {row}
    figures:
      - { kind: temperature, label: ambient, value: 4 }
      - { kind: temperature, label: front, value: 8 }
      - { kind: temperature, label: rear, value: 21 }
  - oid: 1.3.6.1.4.1.9.9.719.1.15.12.1 # cucsEquipmentFanEntry
    name: '{2}'
    figures:
      - kind: fan
        state: { 10: &operability { 1: ok, 2: critical inoperable, 3: warning degraded, 6: absent } }
  - oid: 1.3.6.1.4.1.9.9.719.1.15.56.1 # cucsEquipmentPsuEntry
    name: '{2}'
    figures: [{ kind: psu, state: { 8: *operability } }]
  - oid: 1.3.6.1.4.1.9.9.719.1.41.2.1 # cucsProcessorEnvStatsEntry
    name: CPU {row}
    figures: [{ kind: temperature, value: 10, ignore: 0 }]
  - oid: 1.3.6.1.4.1.9.9.719.1.45.4.1 # cucsStorageLocalDiskEntry
    name: '{2}'
    figures: [{ kind: drive, state: { 9: *operability } }]
  - oid: 1.3.6.1.4.1.9.9.719.1.45.8.1 # cucsStorageLocalLunEntry
    name: '{2}'
    figures: [{ kind: raid, state: { 9: *operability } }]
  - oid: 1.3.6.1.4.1.15497.1.1.1 # asyncOSMailObjects
    figures: [{ kind: memory, label: Physical memory, value: 1 }, { kind: cpu, label: CPU, value: 2 }]
  - oid: 1.3.6.1.4.1.15497.1.1.1.8.1 # powerSupplyEntry
    name: '{4}'
    figures: [{ kind: psu, state: { 2: { 1: absent, 2: ok, 3: critical no input, 4: critical failed } } }]
  - oid: 1.3.6.1.4.1.15497.1.1.1.9.1 # temperatureEntry
    name: '{3}'
    figures: [{ kind: temperature, value: 2 }]
  - oid: 1.3.6.1.4.1.15497.1.1.1.10.1 # fanEntry
    name: '{3}'
    figures: [{ kind: fan, value: 2 }]
  - oid: 1.3.6.1.4.1.15497.1.1.1.18.1 # raidEntry
    name: '{3}'
    figures: [{ kind: drive, state: { 2: { 1: ok, 2: critical failed, 3: warning rebuilding } } }]
