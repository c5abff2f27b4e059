name: Netgear
match: { objectId: 1.3.6.1.4.1.4526 }
identity:
  vendor: Netgear
  role:
    - { from: sysDescr, pattern: ReadyNAS, is: storage }
    - { from: sysDescr, pattern: '^W|Access Point', is: access-point }
    - switch
  model:
    - { from: sysDescr, pattern: '\b(?:[GXFM]S|GSM|XSM|FSM|JGS|M\d|WA[CX]|WNDAP)\d*[\w+-]*\d[\w+-]*' }
    - 1.3.6.1.4.1.4526.10.1.1.1.3.0
    - 1.3.6.1.4.1.4526.11.1.1.1.3.0
  version:
    - { from: sysDescr, pattern: '(?:, |Version )(\d+\.[\d.]*\d)' }
    - 1.3.6.1.4.1.4526.10.1.1.1.13.0
    - 1.3.6.1.4.1.4526.11.1.1.1.13.0
  serial: [1.3.6.1.4.1.4526.10.1.1.1.4.0, 1.3.6.1.4.1.4526.11.1.1.1.4.0]
tables:
  - oid: 1.3.6.1.4.1.4526.10.1.1.4 # agentSwitchCpuProcessGroup
    figures: &use
      - { kind: cpu, label: CPU, value: 9, pattern: '(?:60 Secs?|1 Min\w*) ?\( *([\d.]+)' }
      - { kind: memory, label: Physical memory, free: 1, size: 2, scale: 1024 }
  - oid: 1.3.6.1.4.1.4526.10.43.1.6.1 # boxServicesFansEntry
    figures: &fans
      - kind: fan
        value: 4
        state:
          3:
            &item { 1: absent, 2: ok, 3: critical failed, 4: ok, 5: critical no power, 6: ok, 7: critical incompatible }
  - oid: 1.3.6.1.4.1.4526.10.43.1.7.1 # boxServicesPowSuppliesEntry
    figures: &supplies [{ kind: psu, state: { 3: *item } }]
  - oid: 1.3.6.1.4.1.4526.10.43.1.8.1 # boxServicesTempSensorsEntry
    name: Sensor {index}
    figures: &heat
      - { kind: temperature, where: &older { index: '^\d+$' }, value: 4 } # Before the table had a column for the unit
      - { kind: temperature, unless: *older, value: 5 }
  - oid: 1.3.6.1.4.1.4526.10.43.1.15.1 # boxServicesTempUnitEntry
    name: Unit {index}
    fallback: kind
    figures: [{ kind: temperature, value: 3 }]
  # Smart switches have the same tables in another branch.
  - { oid: 1.3.6.1.4.1.4526.11.1.1.4, figures: *use }
  - { oid: 1.3.6.1.4.1.4526.11.43.1.6.1, figures: *fans }
  - { oid: 1.3.6.1.4.1.4526.11.43.1.7.1, figures: *supplies }
  - { oid: 1.3.6.1.4.1.4526.11.43.1.8.1, name: 'Sensor {index}', figures: *heat }
