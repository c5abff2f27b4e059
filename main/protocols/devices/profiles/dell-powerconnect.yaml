name: Dell PowerConnect, N and X series
match: { objectId: 1.3.6.1.4.1.674.10895 }
identity:
  vendor: Dell
  role: switch
  model:
    - {
        from: 1.3.6.1.4.1.674.10895.3000.1.2.100.1.0,
        pattern: &model '^(?:Dell (?:EMC )?(?:Networking )?)?([^,]*\d[^,]*)',
      } # productIdentificationDisplayName
    - { from: sysDescr, pattern: '^(?:Dell (?:EMC )?Networking )?((?:PowerConnect )?[A-Z]*\d{4}[^,]*)' }
    - { from: chassis.description, pattern: *model }
  version: [1.3.6.1.4.1.674.10895.3000.1.2.100.4.0, { from: sysDescr, pattern: ', (\d+\.[\d.]+)' }]
  serial: [chassis.serial, 1.3.6.1.4.1.674.10895.3000.1.2.100.8.1.2.*]
tables:
  - oid: 1.3.6.1.4.1.674.10895.5000.2.6132.1.1.1.1.4 # agentSwitchCpuProcessGroup
    figures:
      - { kind: cpu, label: CPU, value: [9, 4], pattern: '(?:60 Secs?|1 Min\w*) ?\( *([\d.]+)' }
      - { kind: memory, label: Physical memory, free: 1, size: 2, scale: 1024 }
  - oid: 1.3.6.1.4.1.674.10895.5000.2.6132.1.1.43.1.6.1 # boxServicesFansEntry
    figures:
      - kind: fan
        value: 4
        state:
          3:
            &item { 1: absent, 2: ok, 3: critical failed, 4: ok, 5: critical no power, 6: ok, 7: critical incompatible }
  - oid: 1.3.6.1.4.1.674.10895.5000.2.6132.1.1.43.1.7.1 # boxServicesPowSuppliesEntry
    figures: [{ kind: psu, state: { 3: *item } }]
  - oid: 1.3.6.1.4.1.674.10895.5000.2.6132.1.1.43.1.8.1 # boxServicesTempSensorsEntry
    name: Sensor {index}
    figures:
      - { kind: temperature, where: &older { index: '^\d+$' }, value: 4 } # Before the table had a column for the unit
      - { kind: temperature, unless: *older, value: 5 }
  - oid: 1.3.6.1.4.1.674.10895.5000.2.6132.1.1.43.1.15.1 # boxServicesTempUnitEntry
    name: Unit {index}
    fallback: kind
    figures: [{ kind: temperature, value: 3 }]
  - oid: 1.3.6.1.4.1.674.10895.3000.1.2.110.7.1.1 # envMonFanStatusEntry
    name: '{2}'
    fallback: kind
    figures:
      - kind: fan
        state:
          3: &envmon { 1: ok, 2: warning, 3: critical, 4: critical shut down, 5: absent, 6: critical not working }
  - oid: 1.3.6.1.4.1.674.10895.3000.1.2.110.7.2.1 # envMonSupplyStatusEntry
    name: '{2}'
    fallback: kind
    figures: [{ kind: psu, state: { 3: *envmon } }]
