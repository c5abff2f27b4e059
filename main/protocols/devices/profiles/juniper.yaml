name: Juniper
match: { objectId: 1.3.6.1.4.1.2636 }
identity:
  vendor: Juniper
  os: Junos
  role:
    - { from: model, pattern: SRX, is: firewall }
    - { from: model, pattern: '^(EX|QFX)', is: switch }
    - router
  model:
    - {
        from: 1.3.6.1.4.1.2636.3.1.2.0,
        pattern: &model '\b(?:v?SRX|v?MX|EX|v?QFX|ACX|PTX|NFX|[JMT])\d[\w-]*|\bv(?:SRX|MX)\b',
      } # jnxBoxDescr
    - { from: 1.3.6.1.4.1.2636.3.1.13.1.5.*, pattern: '^FPC: ((?:EX|QFX)\S+)' }
    - { from: sysDescr, pattern: *model }
    - 1.3.6.1.4.1.2636.3.40.1.4.1.1.1.8.* # jnxVirtualChassisMemberModel
  version:
    - { from: sysDescr, pattern: 'JUNOS ([^\s,]+)' }
    - { from: 1.3.6.1.2.1.25.6.3.1.2.*, pattern: '\[(\d+\.\d[^\]]*)\]' } # hrSWInstalledName
    - 1.3.6.1.4.1.2636.3.40.1.4.1.1.1.5.*
  serial: [1.3.6.1.4.1.2636.3.1.3.0]
distrust: [memory]
tables:
  - oid: 1.3.6.1.4.1.2636.3.1.13.1 # jnxOperatingEntry. What has no processor or thermometer says 0.
    name: '{5}'
    trim: &place ' @ \d+/\*/\*$|/\*'
    figures:
      - { kind: cpu, unless: &passive { 8: 0, 11: 0, 15: 0 }, value: 8 }
      - { kind: memory, unless: *passive, value: 11, ignore: 0 }
      - { kind: temperature, value: 7, ignore: 0 }
  - oid: 1.3.6.1.4.1.2636.3.39.1.12.1.1.1 # jnxJsSPUMonitoringObjectsEntry
    name: SPU {row}
    figures: [{ kind: cpu, value: 4 }, { kind: memory, value: 5 }]
  - oid: 1.3.6.1.4.1.2636.3.1.15.1 # jnxFruEntry, by container: 2 holds power supplies, and 4 fans
    name: '{5}'
    trim: *place
    figures:
      - kind: psu
        where: { index.1: 2 }
        state:
          8:
            &fru {
              1: absent,
              2: absent,
              3: warning not online,
              4: ok,
              5: ok,
              6: ok,
              7: critical offline,
              8: critical offline,
              10: ok,
            }
      - { kind: fan, where: { index.1: 4 }, state: { 8: *fru } }
  - oid: 1.3.6.1.4.1.2636.3.1.13.1 # jnxOperatingEntry
    name: '{5}'
    trim: *place
    fallback: kind
    figures:
      - kind: psu
        where: { index.1: 2 }
        state: { 6: &runs { 1: absent, 2: ok, 3: ok, 5: ok, 6: critical down, 7: ok } }
      - { kind: fan, where: { index.1: 4 }, state: { 6: *runs } }
  - oid: 1.3.6.1.4.1.2636.3.4.2.3 # jnxRedAlarms
    figures: [{ kind: status, label: Chassis, state: { 1: { 1: absent, 2: ok, 3: critical red alarm } } }]
  - oid: 1.3.6.1.4.1.2636.3.60.1.1.1.1 # jnxDomCurrentEntry
    name: '{port}'
    port: ifIndex
    unless: { 5: 0, 6: 0, 7: 0, 8: 0 }
    figures:
      - kind: optical
        label: Rx
        value: 5
        scale: 0.01
        limits: { criticalBelow: 10, warningBelow: 12, warningAbove: 11, criticalAbove: 9 }
      - kind: optical
        label: Tx
        value: 7
        scale: 0.01
        limits: { criticalBelow: 18, warningBelow: 20, warningAbove: 19, criticalAbove: 17 }
      - { kind: current, label: bias, value: 6, scale: 0.000001 }
      - kind: temperature
        value: 8
        limits: { criticalBelow: 22, warningBelow: 24, warningAbove: 23, criticalAbove: 21 }
      - { kind: voltage, value: 25, scale: 0.001, ignore: 0 }
  - oid: 1.3.6.1.4.1.2636.3.60.1.2.1.1 # jnxDomModuleLaneEntry
    name: '{port} lane {index.2}'
    port: ifIndex
    unless: [{ 6: 0, 7: 0, 8: 0 }, { 1.3.6.1.4.1.2636.3.60.1.2.1.1.1: 0 }]
    figures:
      - { kind: optical, label: Rx, value: 6, scale: 0.01 }
      - { kind: optical, label: Tx, value: 8, scale: 0.01 }
      - { kind: current, label: bias, value: 7, scale: 0.000001 }
  - oid: 1.3.6.1.4.1.2636.5.1.1.2.1.1.1 # jnxBgpM2PeerEntry
    name: '{address}'
    figures:
      - kind: bgp
        state:
          2:
            1: critical idle
            2: critical connecting
            3: critical active
            4: critical opening
            5: critical opening
            6: ok
          3: { 1: absent shut down, else: ok }
