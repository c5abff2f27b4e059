name: D-Link
match: { objectId: 1.3.6.1.4.1.171 }
identity:
  vendor: D-Link
  role:
    - { from: model, pattern: '^(DAP|DWL)', is: access-point }
    - { from: model, pattern: '^(DFL|DSR)', is: firewall }
    - { from: model, pattern: '^D[EGXMW]S', is: switch }
  model: [{ from: sysDescr, pattern: '\bD[A-Z]{2}-\d[\w/+-]*' }]
  version:
    - { from: 1.3.6.1.2.1.16.19.2.0, pattern: '^(?:Build )?(.+)' }
    - chassis.software
    - 1.3.6.1.4.1.171.14.5.1.8.1.3.*
    - { from: sysDescr, pattern: ' (\d\.\d\d\.\w+)' }
  serial: [1.3.6.1.4.1.171.12.1.1.12.0, chassis.serial, 1.3.6.1.4.1.171.12.11.1.9.4.1.17.*]
tables:
  - oid: 1.3.6.1.4.1.171.12.1.1.6 # agentCPUutilization
    figures: [{ kind: cpu, label: CPU, value: [2, 3, 1] }]
  - oid: 1.3.6.1.4.1.171.12.1.1.9.1 # agentDRAMutilizationEntry
    name: Physical memory {row}
    figures: [{ kind: memory, value: 4 }]
  - oid: 1.3.6.1.4.1.171.12.11.1.8.1 # swTemperatureEntry
    name: Unit {index}
    figures: [{ kind: temperature, value: 2, limits: { warningAbove: 3 } }]
  - oid: 1.3.6.1.4.1.171.12.11.1.6.1 # swPowerEntry
    figures:
      - kind: psu
        state:
          3:
            0: absent
            1: critical low voltage
            2: critical overloaded
            3: ok
            4: critical failed
            5: ok
            6: absent
  - oid: 1.3.6.1.4.1.171.12.11.1.7.1 # swFanEntry
    figures: [{ kind: fan, value: 6, state: { 3: { 0: absent, 2: critical failed, else: ok } } }]
  - oid: 1.3.6.1.4.1.171.14.5.1.7.1 # dEntityExtCpuUtilEntry
    name: CPU {row}
    figures: [{ kind: cpu, value: [4, 5, 3] }]
  - oid: 1.3.6.1.4.1.171.14.5.1.4.1 # dEntityExtMemoryUtilEntry, by type: 1 is DRAM
    name: Unit {index.1}
    figures: [{ kind: memory, where: { index.2: 1 }, size: 3, used: 4, scale: 1024 }]
  - oid: 1.3.6.1.4.1.171.14.5.1.1.1.1 # dEntityExtEnvTempEntry
    name: Unit {index.1} {3}
    figures: [{ kind: temperature, value: 4, limits: { warningAbove: 6 } }]
  - oid: 1.3.6.1.4.1.171.14.5.1.1.2.1 # dEntityExtEnvFanEntry
    name: Unit {index.1} {3}
    figures: [{ kind: fan, state: { 4: { 1: ok, 2: critical failed } } }]
  - oid: 1.3.6.1.4.1.171.14.5.1.1.3.1 # dEntityExtEnvPowerEntry
    name: Unit {index.1} {3}
    figures: [{ kind: psu, state: { 6: { 1: ok, 2: critical failed, 3: absent } } }]
  - oid: 1.3.6.1.4.1.171.14.72.1.4.1.1 # dDdmIfInfoEntry
    name: '{port}'
    port: ifIndex
    unless: { 7: 0 }
    figures:
      - { kind: temperature, value: 1, scale: 0.001, limits: { warningAbove: 4, criticalAbove: 3 } }
      - { kind: voltage, value: 7, scale: 0.01, limits: { criticalBelow: 12, criticalAbove: 9 } }
      - { kind: current, label: bias, value: 13, scale: 0.001 }
      - kind: optical
        label: Tx
        value: 19
        scale: 0.0001
        convert: milliwatts
        limits: { criticalBelow: 24, warningBelow: 23, warningAbove: 22, criticalAbove: 21 }
      - kind: optical
        label: Rx
        value: 25
        scale: 0.0001
        convert: milliwatts
        limits: { criticalBelow: 30, warningBelow: 29, warningAbove: 28, criticalAbove: 27 }
