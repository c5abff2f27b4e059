name: Extreme VOSS and ERS
match:
  - objectId: [1.3.6.1.4.1.2272, 1.3.6.1.4.1.45]
  - { objectId: 1.3.6.1.4.1.1916, has: 1.3.6.1.4.1.2272.1 }
identity:
  vendor: Extreme Networks
  os: [{ from: sysObjectID, pattern: '\.4\.1\.45\.', is: BOSS }, VOSS]
  role: switch
  model: [{ from: sysDescr, pattern: '^(\S+) \(\d|(?:Switch|Platform) (\S*\d\S*)' }]
  version: [1.3.6.1.4.1.45.1.6.4.2.1.10.0, { from: sysDescr, pattern: 'SW:v(\S+)|\((\d[\w.]+)\)' }]
  serial: [1.3.6.1.4.1.2272.1.4.2.0, 1.3.6.1.4.1.45.1.6.3.1.6.0]
tables:
  - oid: 1.3.6.1.4.1.2272.1.85.10.1.1 # rcKhiSlotPerfEntry
    name: Slot {index}
    figures: [{ kind: cpu, value: [3, 2] }, { kind: memory, used: 6, free: 7, scale: 1024 }]
  - oid: 1.3.6.1.4.1.2272.1.212 # rcSingleCpSystem
    ignore: 0
    figures:
      - { kind: temperature, label: CPU, value: 1 }
      - { kind: temperature, label: MAC, value: 2 }
      - { kind: temperature, label: PHY 1, value: 3 }
      - { kind: temperature, label: PHY 2, value: 4 }
      - { kind: temperature, label: MAC 2, value: 5 }
  - oid: 1.3.6.1.4.1.2272.1.101.1.1.2.1 # rcVossSystemTemperatureEntry
    name: '{2}'
    figures: [{ kind: temperature, value: 3, limits: { warningAbove: 4, criticalAbove: 5 } }]
  - oid: 1.3.6.1.4.1.2272.1.4.8.1.1 # rcChasPowerSupplyEntry
    figures: [{ kind: psu, state: { 2: { 2: absent, 3: ok, 4: critical down } } }]
  - oid: 1.3.6.1.4.1.2272.1.101.1.1.4.1 # rcVossSystemFanInfoEntry
    name: Tray {index.1} fan {index.2}
    figures: [{ kind: fan, state: { 4: &fan { 2: ok, 3: critical down, 4: absent } } }]
  - oid: 1.3.6.1.4.1.2272.1.4.7.1.1 # rcChasFanEntry
    name: Fan {index}
    fallback: part
    figures: [{ kind: fan, state: { 2: *fan } }, { kind: temperature, value: 3, ignore: 0 }]
  - oid: 1.3.6.1.4.1.45.1.6.3.8.1.1 # s5ChasUtilEntry
    name: Unit {index.2}
    figures: [{ kind: cpu, value: [5, 6] }, { kind: memory, size: 12, free: 13, scale: 1048576 }]
  - oid: 1.3.6.1.4.1.45.1.6.3.7.1.1 # s5ChasTmpSnrEntry
    name: Sensor {index.2}
    figures: [{ kind: temperature, value: 5, scale: 0.5 }]
  - oid: 1.3.6.1.4.1.45.1.6.3.3.1.1 # s5ChasComEntry, by group: 4 holds power supplies, and 6 fans
    figures:
      - kind: psu
        where: { index.1: 4 }
        state: &component
          10: { 3: absent, 4: absent, 5: ok, 8: warning, 9: warning error, 10: critical failed, 11: absent }
      - { kind: fan, where: { index.1: 6 }, state: *component }
