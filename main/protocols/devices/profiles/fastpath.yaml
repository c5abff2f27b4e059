# Switches of many brands that run Broadcom's software, Ubiquiti's EdgeSwitch among them.
name: Broadcom FASTPATH switches
match: [{ objectId: 1.3.6.1.4.1.4413 }, { has: 1.3.6.1.4.1.4413.1.1.1.1.4 }]
identity:
  role: switch
  model: [1.3.6.1.4.1.4413.1.1.1.1.1.3.0, { from: sysDescr, pattern: '^([^,]+), \d' }] # agentInventoryMachineModel
  version: [1.3.6.1.4.1.4413.1.1.1.1.1.13.0, { from: sysDescr, pattern: ', (\d+\.[\w.]+)' }]
  serial: [1.3.6.1.4.1.4413.1.1.1.1.1.4.0]
tables:
  - oid: 1.3.6.1.4.1.4413.1.1.1.1.4 # agentSwitchCpuProcessGroup
    figures:
      - { kind: cpu, label: CPU, value: 9, pattern: '(?:60 Secs?|1 Min\w*) ?\( *([\d.]+)' }
      - { kind: memory, label: Physical memory, free: 1, size: 2, scale: 1024 }
  - oid: 1.3.6.1.4.1.4413.1.1.43.1.6.1 # boxServicesFansEntry
    figures:
      - kind: fan
        value: 4
        state:
          3:
            &item { 1: absent, 2: ok, 3: critical failed, 4: ok, 5: critical no power, 6: ok, 7: critical incompatible }
  - oid: 1.3.6.1.4.1.4413.1.1.43.1.7.1 # boxServicesPowSuppliesEntry
    figures: [{ kind: psu, state: { 3: *item } }]
  - oid: 1.3.6.1.4.1.4413.1.1.43.1.8.1 # boxServicesTempSensorsEntry
    name: Sensor {index}
    figures:
      - { kind: temperature, where: &older { index: '^\d+$' }, value: 4 } # Before the table had a column for the unit
      - { kind: temperature, unless: *older, value: 5 }
  - oid: 1.3.6.1.4.1.4413.1.1.43.1.15.1 # boxServicesTempUnitEntry
    name: Unit {index}
    fallback: kind
    figures: [{ kind: temperature, value: 3 }]
