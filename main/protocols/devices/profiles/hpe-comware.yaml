name: HPE and H3C Comware
match: { objectId: [1.3.6.1.4.1.25506, 1.3.6.1.4.1.2011.10, 1.3.6.1.4.1.43.1.16.4.3] }
identity:
  vendor: [{ from: sysDescr, pattern: 'Hewlett|\bHPE?\b', is: HPE }, { from: sysDescr, pattern: 3Com }, H3C]
  os: Comware
  role:
    - { from: sysDescr, pattern: 'MSR|Router|\bSR\d', is: router }
    - { from: sysDescr, pattern: SecPath, is: firewall }
    - { from: sysDescr, pattern: '\bW[AX]\d', is: access-point }
    - switch
  model:
    - from: chassis.description
      pattern: &model '\b(?:HPE?|H3C|3Com) (?:Switch )?((?:[A-Z]+ )?[A-Z-]*\d.*?)(?: Switch| Software| Copyright| with|$)'
    - { from: sysDescr, pattern: *model }
  version:
    - { from: sysDescr, pattern: 'Version ([\d.]+),? ((?:Release|Feature|ESS) \w+)', is: $1 $2 }
tables:
  - oid: 1.3.6.1.4.1.25506.2.6.1.1.1.1 # hh3cEntityExtStateEntry, with a row for every entity
    name: '{entity}'
    figures: &entity
      - { kind: cpu, unless: &passive { 6: 0, 8: 0 }, value: 6 }
      - { kind: memory, unless: *passive, value: 8, ignore: 0 }
      - kind: temperature
        value: 12
        ignore: [0, 65535]
        unless: { 1.3.6.1.2.1.47.1.1.1.1.5: '^(5|10|11)$' }
        limits: { warningAbove: 13, criticalAbove: 17 }
  - oid: 1.3.6.1.4.1.2011.10.2.6.1.1.1.1 # the same, under the older enterprise number
    name: '{entity}'
    figures: *entity
  - oid: 1.3.6.1.4.1.25506.8.35.9.1.1.1 # hh3cdevMFanStatusEntry
    figures: [{ kind: fan, state: { 2: &active { 1: ok, 2: critical failed, 3: absent, 4: absent } } }]
  - oid: 1.3.6.1.4.1.25506.8.35.9.1.2.1 # hh3cdevMPowerStatusEntry
    figures: [{ kind: psu, state: { 2: *active } }]
  - oid: 1.3.6.1.4.1.25506.2.6.1.1.1.1 # hh3cEntityExtErrorStatus, by entPhysicalClass
    name: '{entity}'
    fallback: kind
    figures:
      - kind: psu
        where: { 1.3.6.1.2.1.47.1.1.1.1.5: 6 }
        state: { 19: &error { 1: absent, 2: ok, 4: absent, else: critical failed } }
      - { kind: fan, where: { 1.3.6.1.2.1.47.1.1.1.1.5: 7 }, state: { 19: *error } }
  - oid: 1.3.6.1.4.1.25506.2.6.1.3.1.1 # hh3cEntityExtPowerEntry
    name: '{entity}'
    figures: [{ kind: power, value: 3, scale: 0.001, ignore: 0 }]
  - oid: 1.3.6.1.4.1.25506.2.70.1.1.1 # hh3cTransceiverInfoEntry
    name: '{port}'
    port: ifIndex
    unless: { 8: 2 }
    ignore: 2147483647
    figures:
      - kind: optical
        label: Tx
        value: 9
        scale: 0.01
        limits:
          criticalBelow: 31
          warningBelow: 33
          warningAbove: 32
          criticalAbove: 30
          scale: 0.0001
          convert: milliwatts
      - kind: optical
        label: Rx
        value: 12
        scale: 0.01
        limits:
          criticalBelow: 35
          warningBelow: 37
          warningAbove: 36
          criticalAbove: 34
          scale: 0.0001
          convert: milliwatts
      - { kind: temperature, value: 15, limits: { warningAbove: 20, criticalAbove: 18, scale: 0.001 } }
      - { kind: voltage, value: 16, scale: 0.01, limits: { criticalBelow: 23, criticalAbove: 22, scale: 0.0001 } }
      - { kind: current, label: bias, value: 17, scale: 0.00001 }
  - oid: 1.3.6.1.4.1.25506.2.70.1.2.1 # hh3cTransceiverChannelEntry
    name: '{port} lane {index.2}'
    port: ifIndex
    ignore: 2147483647
    figures:
      - { kind: optical, label: Tx, value: 2, scale: 0.01 }
      - { kind: optical, label: Rx, value: 3, scale: 0.01 }
      - { kind: current, label: bias, value: 5, scale: 0.00001 }
  - oid: 1.3.6.1.4.1.25506.2.6.1.5.1.1 # hh3cEntityExtVoltageEntry
    name: '{entity}'
    figures:
      - kind: voltage
        value: 1
        scale: 0.001
        ignore: [0, 65535]
        state: { 3: { 1: warning too low, 2: critical too low, 3: warning too high, 4: critical too high } }
  - oid: 1.3.6.1.4.1.25506.8.35.18.1 # hh3cLswSystemPara
    fallback: kind
    figures: [{ kind: cpu, label: CPU, value: 3 }, { kind: memory, label: Physical memory, value: 16 }]
