name: HPE Aruba wireless
match: { objectId: 1.3.6.1.4.1.14823 }
identity:
  vendor: HPE Aruba
  os: [{ from: sysDescr, pattern: ClearPass }, ArubaOS]
  role: [{ from: sysDescr, pattern: ClearPass, is: server }, access-point]
  model:
    - { from: sysDescr, pattern: 'MODEL: ([^),]+)' }
    - 1.3.6.1.4.1.14823.2.2.1.1.1.2.0
    - 1.3.6.1.4.1.14823.2.3.3.1.2.1.1.6.*
  version: [{ from: sysDescr, pattern: 'Version:? ([^\s,]+)' }, 1.3.6.1.4.1.14823.2.3.3.1.1.4.0]
  serial: [1.3.6.1.4.1.14823.2.2.1.1.1.12.0, 1.3.6.1.4.1.14823.2.2.1.2.1.29.0, 1.3.6.1.4.1.14823.2.3.3.1.2.1.1.4.*]
tables:
  - oid: 1.3.6.1.4.1.14823.2.2.1.2.1.13.1 # wlsxSysExtProcessorEntry
    name: '{2}'
    figures: [{ kind: cpu, value: 3 }]
  - oid: 1.3.6.1.4.1.14823.2.2.1.1.1.9.1 # wlsxSysXProcessorEntry
    name: '{2}'
    fallback: kind
    figures: [{ kind: cpu, value: 3 }]
  - oid: 1.3.6.1.4.1.14823.2.2.1.1.1.11.1 # wlsxSysXMemoryEntry
    name: Physical memory {row}
    figures: [{ kind: memory, size: 2, used: 3, scale: 1024 }]
  - oid: 1.3.6.1.4.1.14823.2.2.1.2.1.15.1 # wlsxSysExtMemoryEntry
    name: Physical memory {row}
    figures: [{ kind: memory, size: 2, used: 3, scale: 1024 }]
  - oid: 1.3.6.1.4.1.14823.2.2.1.2.1 # wlsxSystemExtGroup
    figures: [{ kind: temperature, label: Chassis, value: 10, pattern: '(\d+(?:\.\d+)?)', ignore: 0 }]
  - oid: 1.3.6.1.4.1.14823.2.2.1.2.1.17.1 # wlsxSysExtFanEntry
    figures: [{ kind: fan, unless: { 2: 2 }, state: { 2: &active { 1: ok, 2: critical inactive } } }]
  - oid: 1.3.6.1.4.1.14823.2.2.1.2.1.18.1 # wlsxSysExtPowerSupplyEntry. An empty bay is inactive too.
    figures: [{ kind: psu, unless: { 2: 2 }, state: { 2: *active } }]
  - oid: 1.3.6.1.4.1.14823.2.3.3.1.2.1.1 # aiAccessPointEntry
    name: ['{2}', '{4}']
    figures:
      - { kind: cpu, value: 7 }
      - { kind: memory, free: 8, size: 10 }
      - { kind: status, state: { 11: { 1: ok, 2: warning down } } }
