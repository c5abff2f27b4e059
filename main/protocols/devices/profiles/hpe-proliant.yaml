# iLO, a blade enclosure's Onboard Administrator, and the agents that run on a ProLiant's own system.
name: HPE ProLiant
match:
  - objectId: 1.3.6.1.4.1.232
  - { objectId: 1.3.6.1.4.1.11.5.7, has: 1.3.6.1.4.1.232.22.2 }
  - { objectId: [1.3.6.1.4.1.311, 1.3.6.1.4.1.8072, 1.3.6.1.4.1.6876], has: 1.3.6.1.4.1.232.6.2 }
identity:
  vendor: HPE
  os: [{ from: sysDescr, pattern: 'Integrated Lights-Out ?(\d?)', is: iLO $1 }]
  role:
    - { from: sysObjectID, pattern: '\.232\.165', is: power }
    - { from: sysObjectID, pattern: '\.4\.1\.(232|11\.5\.7)\.', is: controller }
  model: [1.3.6.1.4.1.232.2.2.4.2.0, 1.3.6.1.4.1.232.22.2.3.1.1.1.3.*] # cpqSiProductName, cpqRackCommonEnclosureModel
  version:
    [{ from: sysDescr, pattern: 'Lights-Out \d+ (\d\S+)' }, 1.3.6.1.4.1.232.9.2.2.2.0, 1.3.6.1.4.1.232.22.2.3.1.1.1.8.*]
  serial: [1.3.6.1.4.1.232.2.2.2.1.0, 1.3.6.1.4.1.232.22.2.3.1.1.1.7.*]
tables:
  - oid: 1.3.6.1.4.1.232.6.1 # cpqHeMibRev
    figures:
      - kind: status
        label: System
        state: { 3: &condition { 1: absent, 2: ok, 3: warning degraded, 4: critical failed } }
  - oid: 1.3.6.1.4.1.232.11.2.3.1.1 # cpqHoCpuUtilEntry
    fallback: kind
    figures: [{ kind: cpu, label: CPU, value: [2, 3], ignore: -1, average: true }]
  - oid: 1.3.6.1.4.1.232.11.2.13 # cpqHoMemory
    fallback: kind
    figures: [{ kind: memory, label: Physical memory, size: 1, free: 2, scale: 1048576, ignore: -1 }]
  - oid: 1.3.6.1.4.1.232.11.2.4.1.1 # cpqHoFileSysEntry
    name: '{2}'
    trim: ' \[.*|^\S+ on '
    fallback: kind
    figures: [{ kind: disk, size: 3, used: 4, scale: 1048576, ignore: -1 }]
  - oid: 1.3.6.1.4.1.232.6.2.6.8.1 # cpqHeTemperatureEntry
    name: ['{8}', 'Sensor {index.2}']
    ignore: [-1, -99]
    figures:
      - kind: temperature
        label: ambient
        where: { 3: 11 }
        value: 4
        limits: &hot { warningAbove: 5 }
        state: &too { 6: { 3: warning too hot, 4: critical too hot } }
      - { kind: temperature, label: CPU, where: { 3: 6 }, value: 4, limits: *hot, state: *too }
      - { kind: temperature, label: memory, where: { 3: 7 }, value: 4, limits: *hot, state: *too }
      - { kind: temperature, unless: { 3: '^(6|7|11)$' }, value: 4, limits: *hot, state: *too }
  - oid: 1.3.6.1.4.1.232.6.2.6.7.1 # cpqHeFltTolFanEntry
    name: Fan {index.2}
    figures: [{ kind: fan, value: 12, ignore: [-1, 0], state: { 9: *condition } }]
  - oid: 1.3.6.1.4.1.232.6.2.9.3.1 # cpqHeFltTolPowerSupplyEntry
    name: Power supply {index.2}
    unless: { 3: 2 }
    figures:
      - { kind: psu, state: { 4: *condition } }
      - { kind: voltage, value: 6, ignore: -1 }
      - { kind: power, value: 7, ignore: -1 }
  - oid: 1.3.6.1.4.1.232.6.2.15 # cpqHePowerMeter
    figures: [{ kind: power, label: System, value: 3, ignore: -1 }]
  - oid: 1.3.6.1.4.1.232.6.2.14 # cpqHeResilientMemory
    figures: [{ kind: status, label: Memory, state: { 4: *condition } }]
  - oid: 1.3.6.1.4.1.232.6.2.17.2.1 # cpqHeSysBatteryEntry
    name: Storage battery {index.2}
    figures: [{ kind: battery, state: { 4: *condition, 5: { 1: ok, else: critical shut down } } }]
  - oid: 1.3.6.1.4.1.232.3.2.2.1.1 # cpqDaCntlrEntry
    name: ['Controller in {20}', 'Controller {index}']
    figures: [{ kind: raid, state: { 6: *condition } }]
  - oid: 1.3.6.1.4.1.232.3.2.2.2.1 # cpqDaAccelEntry
    name: Cache of controller {index}
    figures:
      - kind: battery
        state:
          { 6: { 1: absent, 2: ok, 3: ok, 4: critical failed, 5: warning degraded, 6: absent, 7: critical failed } }
  - oid: 1.3.6.1.4.1.232.3.2.3.1.1 # cpqDaLogDrvEntry
    name: Logical drive {index}
    figures:
      - kind: raid
        state:
          4: { 3: critical failed, 5: warning degraded, 6: warning ready to rebuild, 7: warning rebuilding, else: ok }
          11: *condition
  - oid: 1.3.6.1.4.1.232.3.2.5.1.1 # cpqDaPhyDrvEntry
    name: ['{64}', 'Drive {index}']
    figures:
      - kind: drive
        state: { 6: { 1: unknown, 3: critical failed, 4: warning failure predicted, 8: warning worn out, else: ok } }
      - { kind: temperature, value: 70, ignore: [-1, 0], limits: { criticalAbove: 71 } }
  - oid: 1.3.6.1.4.1.232.22.2.3.1.2.1 # cpqRackCommonEnclosureTempEntry
    name: ['{5}', 'Sensor {index}']
    figures:
      - kind: temperature
        value: 6
        ignore: [-1, 0]
        state: { 8: { 3: warning too hot, 4: critical too hot } }
  - oid: 1.3.6.1.4.1.232.22.2.3.1.3.1 # cpqRackCommonEnclosureFanEntry
    name: Enclosure fan {index}
    figures: [{ kind: fan, unless: { 8: 2 }, state: { 11: *condition } }]
  - oid: 1.3.6.1.4.1.232.22.2.5.1.1.1 # cpqRackPowerSupplyEntry
    name: Enclosure power supply {index}
    unless: { 16: 2 }
    figures: [{ kind: psu, state: { 17: *condition } }, { kind: power, value: 10, ignore: -1 }]
