name: QNAP
match:
  - objectId: [1.3.6.1.4.1.24681, 1.3.6.1.4.1.55062]
  - { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.24681 }
  - { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.55062 }
identity:
  vendor: QNAP
  os: QTS
  role: storage
  model:
    - chassis.model
    - 1.3.6.1.4.1.24681.1.2.12.0
    - 1.3.6.1.4.1.55062.1.12.3.0
    - 1.3.6.1.4.1.24681.1.4.1.1.1.1.1.2.1.3.* # enclosureModel
    - { from: sysDescr, pattern: '^Linux (T[\w-]+)' }
  version: [chassis.software, 1.3.6.1.4.1.55062.1.12.6.0, { from: sysDescr, pattern: '^Linux \S+ (\S+)$' }]
  serial: [chassis.serial, 1.3.6.1.4.1.55062.1.12.5.0, 1.3.6.1.4.1.24681.1.4.1.1.1.1.1.2.1.4.*]
notDisks: ^/mnt/ext$
tables:
  - oid: 1.3.6.1.4.1.24681.1.4.1.1.1.1.1.2.1 # enclosureEntry
    name: Enclosure {row}
    figures: [{ kind: temperature, value: 7 }]
  - oid: 1.3.6.1.4.1.24681.1.4.1.1.1.1.2.2.1 # systemFanEntry
    figures: [{ kind: fan, value: 5, state: { 4: &fails { 0: ok, -1: critical failed } } }]
  - oid: 1.3.6.1.4.1.24681.1.4.1.1.1.1.3.2.1 # systemPowerEntry
    name: Power supply {index}
    ignore: [-1, 0]
    figures: [{ kind: psu, state: { 4: *fails } }, { kind: fan, value: 5 }, { kind: temperature, value: 6 }]
  - oid: 1.3.6.1.4.1.24681.1.4.1.1.1.1.5.2.1 # diskEntry
    name: &disk Disk {index}
    figures:
      - { kind: drive, state: { 5: { 0: ok, 1: warning, 2: critical abnormal, -1: critical error } } }
      - { kind: temperature, value: 6, ignore: [-1, 0] }
  - oid: 1.3.6.1.4.1.24681.1.2.11.1 # hdEntry, of older systems
    name: *disk
    fallback: part
    figures:
      - { kind: drive, state: { 4: { 0: ok, -5: absent, -6: critical invalid, -9: critical read or write error } } }
      - { kind: temperature, value: 3, pattern: '^(\d+) C', ignore: 0, unless: { 4: -5 } }
  - oid: 1.3.6.1.4.1.24681.1.2 # systemInfo
    fallback: part
    figures: [{ kind: temperature, label: CPU, value: 5, ignore: 0 }, { kind: temperature, label: Enclosure, value: 6 }]
  - { oid: 1.3.6.1.4.1.24681.1.2.15.1, name: '{2}', fallback: kind, figures: &fan [{ kind: fan, value: 3 }] } # sysFanEntry
  - { oid: 1.3.6.1.4.1.55062.1.12.9.1, name: '{2}', fallback: kind, figures: *fan }
  - oid: 1.3.6.1.4.1.55062.1.12 # system, of QTS-MIB
    fallback: part
    figures:
      [{ kind: temperature, label: CPU, value: 10, ignore: 0 }, { kind: temperature, label: Enclosure, value: 11 }]
  - oid: 1.3.6.1.4.1.55062.1.10.2.1 # diskEntry
    name: *disk
    fallback: part
    figures:
      - { kind: drive, state: { 7: { good: ok, warning: warning, abnormal: critical, error: critical } } }
      - { kind: temperature, value: 8, ignore: [-1, 0] }
  - oid: 1.3.6.1.4.1.24681.1.4.1.1.1.2.1.2.1 # raidEntry
    name: RAID group {index}
    figures:
      [{ kind: raid, state: { 5: { ready: ok, degraded: critical, rebuilding: warning, not active: critical } } }]
  - oid: 1.3.6.1.4.1.24681.1.4.1.1.1.1.4 # cpu
    fallback: part
    figures: [{ kind: temperature, label: CPU, value: 2, ignore: [-1, 0] }]
