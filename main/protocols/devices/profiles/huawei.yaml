name: Huawei
match: { objectId: 1.3.6.1.4.1.2011 }
identity:
  vendor: Huawei
  os:
    - { from: sysDescr, pattern: YunShan, is: YunShan OS }
    - { from: sysDescr, pattern: 'Versatile Routing|VRP', is: VRP }
  role:
    - { from: model, pattern: '^(USG|Eudemon)', is: firewall }
    - { from: model, pattern: '^(AR|NE|NetEngine|ATN)', is: router }
    - { from: model, pattern: '^(AC|AP|AirEngine)', is: access-point }
    - { from: model, pattern: '^(S\d|CE\d|CloudEngine)', is: switch }
  model:
    - 1.3.6.1.4.1.2011.5.25.31.6.5.0 # hwEntitySystemModel
    - { from: sysDescr, pattern: &model '\b(?:S|CE|AR|NE|AC|AP|USG|ATN|AirEngine ?|NetEngine ?)\d+\w*(?:-\w+)+' }
    - { from: 1.3.6.1.4.1.2011.5.25.31.1.1.2.1.11.*, pattern: *model } # hwEntityBoardType
    - { from: sysDescr, pattern: '\b(?:S|CE|AR|NE|AC|AP|USG|ATN|MA|Eudemon ?|AirEngine ?|NetEngine ?)\d\d+\w*' }
    - chassis.name
  version: [{ from: sysDescr, pattern: &version 'V\d{3}R\d{3}\w*' }, { from: chassis.software, pattern: *version }]
  serial: [1.3.6.1.4.1.2011.5.25.188.1.1.0] # hwDeviceEsn
tables:
  - oid: 1.3.6.1.4.1.2011.5.25.31.1.1.1.1 # hwEntityStateEntry, with a row for every entity
    name: '{entity}'
    figures:
      - { kind: cpu, unless: &passive { 5: 0, 7: 0 }, value: 5 }
      - { kind: memory, unless: *passive, value: 7, ignore: 0 }
      - { kind: temperature, value: 11, ignore: [0, -1, 2147483647], limits: { warningAbove: 12 } }
  - oid: 1.3.6.1.4.1.2011.6.3.4.1 # hwCpuDevEntry
    name: CPU {row}
    fallback: kind
    figures: [{ kind: cpu, value: [3, 4, 2] }]
  - oid: 1.3.6.1.4.1.2011.6.3.5.1.1 # hwMemoryDevEntry
    name: Physical memory {row}
    fallback: kind
    figures: [{ kind: memory, size: 2, free: 3 }]
  - oid: 1.3.6.1.4.1.2011.5.25.31.1.1.10.1 # hwFanStatusEntry
    name: Slot {index.1} fan {index.2}
    figures: [{ kind: fan, state: { 6: &fitted { 1: ok, 2: absent }, 7: { 1: ok, 2: critical failed } } }]
  - oid: 1.3.6.1.4.1.2011.5.25.31.1.1.18.1 # hwPwrStatusEntry
    name: Slot {index.1} power supply {index.2}
    figures:
      - { kind: psu, state: { 5: *fitted, 6: { 1: ok, 2: critical not supplying, 3: ok } } }
      - { kind: current, value: 7, scale: 0.001, ignore: [0, -1] }
      - { kind: voltage, value: 8, scale: 0.001, ignore: [0, -1] }
  - oid: 1.3.6.1.4.1.2011.5.25.31.1.1.3.1 # hwOpticalModuleInfoEntry
    name: '{entity}'
    port: entity
    unless: [{ 6: '^(0|-1)$' }, { 5: -255 }]
    ignore: -1
    figures:
      - { kind: temperature, value: 5 }
      - { kind: voltage, value: 6, scale: 0.001 }
      - { kind: current, label: bias, value: 7, scale: 0.000001 }
      # Switches give microwatts, and routers hundredths of a dBm.
      # The text columns are in the latter on all, and list the lanes.
      - kind: optical
        label: Rx
        where: { 32: '^-?[\d.]+(,|$)' }
        value: 32
        scale: 0.01
        limits: &rx { criticalBelow: 13, warningBelow: 20, warningAbove: 21, criticalAbove: 14 }
      - kind: optical
        label: Tx
        where: { 33: '^-?[\d.]+(,|$)' }
        value: 33
        scale: 0.01
        limits: &tx { criticalBelow: 15, warningBelow: 22, warningAbove: 23, criticalAbove: 16 }
      - kind: optical
        label: Rx 2
        value: 32
        pattern: &lane2 '^(?:.*?,){1}([^,]+)'
        where: { 32: *lane2 }
        scale: 0.01
        limits: *rx
      - { kind: optical, label: Tx 2, value: 33, pattern: *lane2, where: { 33: *lane2 }, scale: 0.01, limits: *tx }
      - kind: optical
        label: Rx 3
        value: 32
        pattern: &lane3 '^(?:.*?,){2}([^,]+)'
        where: { 32: *lane3 }
        scale: 0.01
        limits: *rx
      - { kind: optical, label: Tx 3, value: 33, pattern: *lane3, where: { 33: *lane3 }, scale: 0.01, limits: *tx }
      - kind: optical
        label: Rx 4
        value: 32
        pattern: &lane4 '^(?:.*?,){3}([^,]+)'
        where: { 32: *lane4 }
        scale: 0.01
        limits: *rx
      - { kind: optical, label: Tx 4, value: 33, pattern: *lane4, where: { 33: *lane4 }, scale: 0.01, limits: *tx }
      - { kind: optical, label: Rx, where: &negative { 8: '^-' }, value: 8, scale: 0.01, limits: *rx }
      - { kind: optical, label: Tx, where: { 9: '^-' }, value: 9, scale: 0.01, limits: *tx }
      - { kind: optical, label: Rx, unless: { 9: '^-' }, value: 8, scale: 0.001, convert: milliwatts }
      - { kind: optical, label: Tx, unless: *negative, value: 9, scale: 0.001, convert: milliwatts }
      - { kind: optical, label: Rx, value: 8, scale: 0.01, limits: *rx }
      - { kind: optical, label: Tx, value: 9, scale: 0.01, limits: *tx }
  - oid: 1.3.6.1.4.1.2011.5.25.177.1.1.2.1 # hwBgpPeerEntry
    name: '{address}'
    fallback: kind
    figures:
      - kind: bgp
        state:
          5:
            1: critical idle
            2: critical connecting
            3: critical active
            4: critical opening
            5: critical opening
            6: ok
          11: { 1: absent shut down, else: ok }
