name: HPE Aruba CX
match: { objectId: 1.3.6.1.4.1.47196 }
identity:
  vendor: HPE Aruba
  os: AOS-CX
  role: switch
  model:
    - from: chassis.description
      pattern: '^(?:Aruba |HPE ANW )?(?:[A-Z]\w{4,5}A )?(.+?)(?: Sw(?:it)?ch| Chassis| VSF Stack)?$'
    - { from: sysDescr, pattern: '^(?:Aruba|HPE ANW|HPE) \w+ (.+?)(?: Sw(?:it)?ch)? [A-Z]{2}\.\d\d\.' }
  version: [chassis.software, { from: sysDescr, pattern: '\b[A-Z]{2}\.\d\d\.[\d.]+' }]
tables:
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.11.2.1.1 # arubaWiredPowerSupplyEntry
    name: Power supply {3}
    figures:
      - kind: psu
        state:
          4:
            &state {
              ok: ok,
              empty: absent,
              fault_absent: absent,
              init: unknown,
              uninitialized: unknown,
              unknown: unknown,
              warning: warning,
              alert: warning,
              else: critical,
            }
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.11.5.1.1 # arubaWiredFanEntry
    name: '{4}'
    fallback: kind
    figures: [{ kind: fan, value: 8, ignore: -1, state: { 5: *state } }]
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.11.5.1.1 # Where ENTITY-SENSOR-MIB has the speeds, the states alone
    name: '{4}'
    fallback: part
    figures: [{ kind: fan, state: { 5: *state } }]
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.11.3.1.1 # arubaWiredTempSensorEntry
    name: '{5}'
    fallback: kind
    figures:
      - kind: temperature
        value: 7
        scale: 0.001
        state: { 6: { max: warning too hot, critical: critical too hot, emergency: critical too hot, fault: unknown } }
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.11.2.1.1 # arubaWiredPowerSupplyEntry
    name: Power supply {3}
    unless: { 4: 'absent|empty' }
    fallback: kind
    figures: [{ kind: power, value: 7 }]
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.22.1.0.1.1 # arubaWiredSystemInfoEntry
    fallback: kind
    figures:
      - { kind: cpu, label: CPU, value: [10, 3], average: true }
      - { kind: memory, label: Physical memory, value: 4, average: true }
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.27.1.2.1.1 # arubaWiredPmXcvrDomEntry
    name: '{port}'
    port: ifIndex
    fallback: part
    figures:
      - { kind: temperature, value: 2, limits: { warningAbove: 7, criticalAbove: 3 } }
      - { kind: voltage, value: 11, limits: { criticalBelow: 14, criticalAbove: 12 } }
  - oid: 1.3.6.1.4.1.47196.4.1.1.3.27.1.2.2.1 # arubaWiredPmXcvrLaneDomEntry
    name: '{port} lane {index.2}'
    port: ifIndex
    fallback: part
    figures:
      - { kind: current, label: bias, value: 2, scale: 0.001 }
      - { kind: optical, label: Tx, value: 7, convert: milliwatts }
      - kind: optical
        label: Rx
        value: 12
        convert: milliwatts
        state: { 13: { 1: critical too strong }, 14: { 1: critical too weak }, 16: { 1: warning too weak } }
