name: TP-Link
match: { objectId: 1.3.6.1.4.1.11863 }
identity:
  vendor: TP-Link
  role:
    - { from: sysDescr, pattern: 'Router|Gateway', is: router }
    - { from: sysDescr, pattern: 'EAP|Access Point', is: access-point }
    - switch
  model:
    - { from: 1.3.6.1.4.1.11863.6.1.1.5.0, pattern: &first '^\S+' } # tpSysInfoHwVersion
    - { from: 1.3.6.1.2.1.16.19.3.0, pattern: *first } # probeHardwareRev
    - { from: sysDescr, pattern: '\b(?:TL-|EAP|ER|T\d)[\w-]*\d[\w-]*' }
  version: [{ from: 1.3.6.1.4.1.11863.6.1.1.6.0, pattern: *first }, { from: 1.3.6.1.2.1.16.19.2.0, pattern: *first }]
  serial: [1.3.6.1.4.1.11863.6.1.1.8.0]
tables:
  - oid: 1.3.6.1.4.1.11863.6.4.1.1.1.1 # tpSysMonitorCpuEntry
    name: CPU {row}
    figures: [{ kind: cpu, value: [3, 4, 2] }]
  - oid: 1.3.6.1.4.1.11863.6.4.1.2.1.1 # tpSysMonitorMemoryEntry
    name: Physical memory {row}
    figures: [{ kind: memory, value: 2 }]
  - oid: 1.3.6.1.4.1.11863.6.56.1.1.1 # tpPoeGlobal
    figures: [{ kind: poe, label: PoE, size: 1, used: 3 }]
  - oid: 1.3.6.1.4.1.11863.6.56.1.1.2.1.1 # tpPoeConfigEntry, of ports that feed a device
    name: Port {index} PoE
    figures: [{ kind: power, unless: { 7: 0 }, value: 7, scale: 0.1 }]
  - oid: 1.3.6.1.4.1.11863.6.96.1.7.1.1 # ddmStatusEntry
    name: ['{1}', '{port}']
    port: ifIndex
    figures:
      - kind: temperature
        value: 2
        limits: { warningAbove: 1.3.6.1.4.1.11863.6.96.1.2.1.1.4, criticalAbove: 1.3.6.1.4.1.11863.6.96.1.2.1.1.2 }
      - { kind: voltage, value: 3 }
      - { kind: current, label: bias, value: 4, scale: 0.001 }
      - { kind: optical, label: Tx, value: 5, convert: milliwatts }
      - kind: optical
        label: Rx
        value: 6
        convert: milliwatts
        limits: { warningBelow: 1.3.6.1.4.1.11863.6.96.1.6.1.1.5, criticalBelow: 1.3.6.1.4.1.11863.6.96.1.6.1.1.3 }
