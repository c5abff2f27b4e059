name: Zyxel
match: [{ objectId: 1.3.6.1.4.1.890 }, { objectId: 1.3.6.1.4.1.8072, has: 1.3.6.1.4.1.890.1.15 }]
identity:
  vendor: Zyxel
  role:
    - { from: model, pattern: 'USG|ZyWALL|ATP|VPN', is: firewall }
    - { from: model, pattern: '^(NWA|WA[CX]|WBE|NXC)', is: access-point }
    - { from: model, pattern: '^(X?[GM]?[GEMX]?S|MES|IES)-?\d', is: switch }
  model: [1.3.6.1.4.1.890.1.15.3.1.11.0, { from: sysDescr, pattern: '^[\w /+-]{3,30}$' }] # sysProductModel
  version: [{ from: 1.3.6.1.4.1.890.1.15.3.1.6.0, pattern: '^[^|/]+' }]
  serial:
    - 1.3.6.1.4.1.890.1.15.3.1.12.0
    - 1.3.6.1.4.1.890.1.5.8.20.1.10.0
    - 1.3.6.1.4.1.890.1.5.8.47.1.10.0
    - 1.3.6.1.4.1.890.1.5.8.55.1.10.0
tables:
  - oid: 1.3.6.1.4.1.890.1.6.22.1 # zldSystem
    figures: [{ kind: cpu, label: CPU, value: [1, 4] }, { kind: memory, label: Physical memory, value: 2 }]
  - oid: 1.3.6.1.4.1.890.1.15.3.2 # esSysMgmt
    figures:
      - { kind: cpu, label: CPU, value: [8, 4, 7] }
      - { kind: memory, label: Physical memory, value: 5 }
      - { kind: disk, label: Flash, value: 6 }
  - oid: 1.3.6.1.4.1.890.1.15.3.26.1.1.1 # zyxelHwMonitorFanRpmEntry
    name: '{2}'
    figures:
      - kind: fan
        value: 3
        limits: { criticalBelow: 6 }
        state: { 7: &status { normal: ok, error: critical, absent: absent } }
  - oid: 1.3.6.1.4.1.890.1.15.3.26.1.2.1 # zyxelHwMonitorTemperatureEntry
    name: '{2}'
    figures: [{ kind: temperature, value: 3, limits: { criticalAbove: 6 }, state: { 7: *status } }]
  - oid: 1.3.6.1.4.1.890.1.15.3.26.1.3.1 # zyxelHwMonitorVoltageEntry
    name: '{2}'
    figures: [{ kind: voltage, value: 3, scale: 0.001, limits: { criticalBelow: 7 }, state: { 8: *status } }]
  - oid: 1.3.6.1.4.1.890.1.15.3.84.1.2.1 # zyxelTransceiverDdmiEntry, by port and type
    name: '{port}'
    port: bridgePort
    unless: [{ 7: '^N/A' }, { 2: 0, 3: 0, 6: 0 }]
    figures:
      - kind: temperature
        where: { index.2: 1 }
        value: 6
        scale: 0.01
        limits: &limits { criticalBelow: 3, warningBelow: 5, warningAbove: 4, criticalAbove: 2 }
      - { kind: voltage, where: { index.2: 2 }, value: 6, scale: 0.01, limits: *limits }
      - { kind: current, label: bias, where: { index.2: 3 }, value: 6, scale: 0.00001 }
      - { kind: optical, label: Tx, where: { index.2: 4 }, value: 6, scale: 0.01, limits: *limits }
      - { kind: optical, label: Rx, where: { index.2: 5 }, value: 6, scale: 0.01, limits: *limits }
  - oid: 1.3.6.1.4.1.890.1.6.1.1 # zywallSystem, of firewalls that run ZyNOS
    fallback: kind
    figures: [{ kind: cpu, label: CPU, value: 1 }, { kind: memory, label: Physical memory, value: 3 }]
  # Older switches have a branch for each model: 20 is the GS-4012F, 47 the MGS-3712 and 55 the GS2200-24.
  - { oid: 1.3.6.1.4.1.890.1.5.8.20.12, figures: &cpu [{ kind: cpu, label: CPU, value: 7 }] }
  - { oid: 1.3.6.1.4.1.890.1.5.8.47.11, figures: *cpu }
  - { oid: 1.3.6.1.4.1.890.1.5.8.55.12, figures: *cpu }
  - { oid: 1.3.6.1.4.1.890.1.5.8.55.124.1.1, name: 'Physical memory {row}', figures: [{ kind: memory, value: 5 }] }
  - { oid: 1.3.6.1.4.1.890.1.5.8.20.9.1.1, figures: &fans [{ kind: fan, value: 2, limits: { criticalBelow: 5 } }] }
  - { oid: 1.3.6.1.4.1.890.1.5.8.47.8.1.1, figures: *fans }
  - {
      oid: 1.3.6.1.4.1.890.1.5.8.20.9.2.1,
      figures: &heat [{ kind: temperature, value: 2, limits: { criticalAbove: 5 } }],
    }
  - { oid: 1.3.6.1.4.1.890.1.5.8.47.8.2.1, figures: *heat }
  - { oid: 1.3.6.1.4.1.890.1.5.8.55.9.2.1, figures: *heat }
