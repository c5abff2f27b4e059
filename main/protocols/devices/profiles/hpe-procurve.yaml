name: HPE ProCurve and ArubaOS-Switch
match: { objectId: [1.3.6.1.4.1.11.2.3.7.8, 1.3.6.1.4.1.11.2.3.7.11] }
identity:
  vendor: HPE
  os: [{ from: sysDescr, pattern: ', revision ', is: ArubaOS-Switch }]
  role: switch
  model:
    - from: sysDescr
      pattern: &model '^(?:HPE?|Aruba|ProCurve|PROCURVE)(?: ProCurve)? (?:J\w{5} )?(?:ProCurve )?(?:Switch )?([^,]*\d[^,]*?)(?: Switch)?(?:,|$)'
    - { from: chassis.description, pattern: *model }
    - { from: sysDescr, pattern: '^([^,]*\d[^,]*),' }
  version:
    - chassis.software
    - 1.3.6.1.4.1.11.2.14.11.5.1.1.3.0 # hpSwitchOsVersion
    - { from: sysDescr, pattern: 'revision ([^\s,]+)|, ([A-Z]{1,2}\.\d[\d.]+)' }
  serial: [1.3.6.1.4.1.11.2.36.1.1.2.9.0]
tables:
  - oid: 1.3.6.1.4.1.11.2.14.11.5.1.9.6 # hpSwitchMiscStat
    figures: [{ kind: cpu, label: CPU, value: 1 }]
  - oid: 1.3.6.1.4.1.11.2.14.11.5.1.1.2.1.1.1 # hpLocalMemEntry
    name: Physical memory {row}
    figures: [{ kind: memory, size: 5, free: 6, used: 7 }]
  - oid: 1.3.6.1.4.1.11.2.14.11.5.1.1.2.2.1.1 # hpGlobalMemEntry
    name: Physical memory {row}
    fallback: kind
    figures: [{ kind: memory, size: 5, free: 6, used: 7 }]
  - oid: 1.3.6.1.4.1.11.2.14.11.5.1.54.2.1.1 # hpicfFanEntry
    figures:
      - kind: fan
        state: { 4: { 0: critical failed, 1: absent, 2: absent off, 3: warning too slow, 4: warning too fast, 5: ok } }
  - oid: 1.3.6.1.4.1.11.2.14.11.5.1.55.1.1.1 # hpicfPsEntry
    name: Power supply {index}
    figures:
      - kind: psu
        state: { 2: { 1: absent, 2: critical no input, 3: ok, 4: critical failed, 5: critical failed } }
      - { kind: power, unless: { 2: 1 }, value: 6 }
  - oid: 1.3.6.1.4.1.11.2.14.11.1.2.6.1 # hpicfSensorEntry
    name: '{7}'
    trim: ' Sensor$'
    fallback: kind
    figures:
      - kind: fan
        where: { name: fan }
        state: { 4: &sensor { 1: absent, 2: critical bad, 3: warning, 4: ok, 5: absent } }
      - { kind: psu, where: { name: power }, state: { 4: *sensor } }
      - { kind: status, unless: { name: 'fan|power' }, state: { 4: *sensor } }
  - oid: 1.3.6.1.4.1.11.2.14.11.1.2.8.1.1 # hpSystemAirTempEntry
    name: '{2}'
    fallback: kind
    figures: [{ kind: temperature, value: 3, limits: { criticalAbove: 7 } }]
  # These come last, or their temperatures would be taken for the chassis's.
  - oid: 1.3.6.1.4.1.11.2.14.11.5.1.55.1.1.1 # hpicfPsEntry
    name: Power supply {index}
    fallback: part
    figures: [{ kind: temperature, value: 4, ignore: 0 }]
  - oid: 1.3.6.1.4.1.11.2.14.11.5.1.82.1.1.1.1 # hpicfXcvrInfoEntry
    name: ['Port {2}', '{port}']
    port: ifIndex
    fallback: part
    unless: [{ 9: '^[023]$' }, { 11: 0, 12: 0 }]
    figures:
      - kind: temperature
        value: 11
        scale: 0.001
        limits: { criticalBelow: 19, warningBelow: 21, warningAbove: 20, criticalAbove: 18 }
      - kind: voltage
        value: 12
        scale: 0.0001
        limits: { criticalBelow: 23, warningBelow: 25, warningAbove: 24, criticalAbove: 22 }
      - { kind: current, label: bias, value: 13, scale: 0.000001 }
      - kind: optical
        label: Tx
        value: 14
        scale: 0.001
        ignore: -99999999
        limits:
          criticalBelow: 31
          warningBelow: 33
          warningAbove: 32
          criticalAbove: 30
          scale: 0.0001
          convert: milliwatts
      - kind: optical
        label: Rx
        value: 15
        scale: 0.001
        ignore: -99999999
        limits:
          criticalBelow: 35
          warningBelow: 37
          warningAbove: 36
          criticalAbove: 34
          scale: 0.0001
          convert: milliwatts
