name: Synology
match: [{ objectId: 1.3.6.1.4.1.6574 }, { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.6574.1 }]
identity:
  vendor: Synology
  os: DSM
  role: storage
  model: [1.3.6.1.4.1.6574.1.5.1.0] # modelName
  version: [{ from: 1.3.6.1.4.1.6574.1.5.3.0, pattern: '\d.*' }]
  serial: [1.3.6.1.4.1.6574.1.5.2.0]
tables:
  - oid: 1.3.6.1.4.1.6574.1 # synoSystem
    figures:
      - { kind: status, label: System, state: { 1: &normal { 1: ok, 2: critical failed } } }
      - { kind: temperature, label: System, value: 2 }
      - { kind: psu, label: Power supply, state: { 3: *normal } }
  - oid: 1.3.6.1.4.1.6574.1.4 # fan
    figures:
      [{ kind: fan, label: System fan, state: { 1: *normal } }, { kind: fan, label: CPU fan, state: { 2: *normal } }]
  - oid: 1.3.6.1.4.1.6574.2.1.1 # diskEntry
    name: '{2}'
    figures:
      - kind: drive
        state:
          5: { 1: ok, 2: ok, 3: ok, 4: critical its system partition has failed, 5: critical crashed }
          13: { 2: warning, 3: critical, 4: critical failing, else: ok }
      - { kind: temperature, value: 6, ignore: [0, -1] }
  - oid: 1.3.6.1.4.1.6574.3.1.1 # raidEntry
    name: '{2}'
    figures:
      [{ kind: raid, state: { 3: { 2: warning repairing, 11: critical degraded, 12: critical crashed, else: ok } } }]
  - oid: 1.3.6.1.4.1.6574.4.3.1 # upsBatteryCharge, of a UPS on its USB port
    figures: [{ kind: charge, label: UPS, value: 1 }]
  - { oid: 1.3.6.1.4.1.6574.4.3.6, figures: [{ kind: runtime, label: UPS, value: 1 }] }
  - { oid: 1.3.6.1.4.1.6574.4.2.12, figures: [{ kind: load, label: UPS, value: 1 }] }
