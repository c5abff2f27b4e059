name: Extreme EXOS
match:
  - { objectId: 1.3.6.1.4.1.1916, description: 'XOS|Switch Engine|Summit|Alpine|BlackDiamond' }
  - { objectId: 1.3.6.1.4.1.1916, has: 1.3.6.1.4.1.1916.1.32 }
identity:
  vendor: Extreme Networks
  os: EXOS
  role: switch
  model: [{ from: sysDescr, pattern: '\(([^)]*\d[^)]*)\) version' }, chassis.description]
  version: [{ from: sysDescr, pattern: 'version (\S+)' }, 1.3.6.1.4.1.1916.1.1.1.13.0]
  serial: [chassis.serial, { from: 1.3.6.1.4.1.1916.1.1.1.16.0, pattern: '(\S+)$' }]
tables:
  - oid: 1.3.6.1.4.1.1916.1.32.1 # extremeSwMonitorCpu
    figures: [{ kind: cpu, label: CPU, value: 2 }]
  - oid: 1.3.6.1.4.1.1916.1.32.2.2.1 # extremeMemoryMonitorSystemEntry
    name: Physical memory {row}
    figures: [{ kind: memory, size: 2, free: 3, scale: 1024 }]
  - oid: 1.3.6.1.4.1.1916.1.1.1 # extremeSystemCommon
    figures: [{ kind: temperature, label: Chassis, value: 8, state: { 7: { 1: critical too hot } } }]
  - oid: 1.3.6.1.4.1.1916.1.1.1.9.1 # extremeFanStatusEntry
    figures: [{ kind: fan, value: 4, state: { 2: { 1: ok, 2: critical failed } } }]
  - oid: 1.3.6.1.4.1.1916.1.1.1.27.1 # extremePowerSupplyEntry
    name: Power supply {index}
    ignore: [0, -1, -2]
    figures:
      - { kind: psu, state: { 2: { 1: absent, 2: ok, 3: critical failed, 4: critical no input } } }
      - { kind: fan, label: fan 1, value: 6 }
      - { kind: fan, label: fan 2, value: 7 }
      - { kind: power, where: { 11: -3 }, value: 9, scale: 0.001 }
      - { kind: power, where: { 11: 0 }, value: 9 }
  - oid: 1.3.6.1.4.1.1916.1.1.1.40 # extremeSystemPowerUsage
    figures: [{ kind: power, label: System, value: 1, scale: 0.001, ignore: 0 }]
  - { oid: 1.3.6.1.4.1.1916.1.1.1, fallback: kind, figures: [{ kind: cpu, label: CPU, value: 28 }] } # ExtremeWare
