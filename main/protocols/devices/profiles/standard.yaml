# HOST-RESOURCES-MIB, ENTITY-SENSOR-MIB and Printer-MIB are read without a profile.
name: Standard MIBs
identity:
  model: [chassis.model, 1.3.6.1.2.1.33.1.1.2.0]
  version: [chassis.software, 1.3.6.1.2.1.33.1.1.3.0, chassis.firmware]
  serial: [chassis.serial]
  role:
    - { from: 1.3.6.1.2.1.33.1.2.1.0, is: power } # upsBatteryStatus
    - { from: sysDescr, pattern: '\bswitch\b', is: switch }
    - { from: sysDescr, pattern: '\bfirewall\b', is: firewall }
    - { from: sysDescr, pattern: '\baccess point\b', is: access-point }
    - { from: sysDescr, pattern: '\brouter\b', is: router }
    - { from: 1.3.6.1.2.1.17.1.2.0, pattern: '^([3-9]|\d\d+)$', is: switch } # dot1dBaseNumPorts
    - { from: 1.3.6.1.2.1.4.1.0, pattern: ^1$, is: router } # ipForwarding
    - { from: 1.3.6.1.2.1.25.1.1.0, is: server } # hrSystemUptime
    - { from: 1.3.6.1.2.1.1.7.0, pattern: '^[23]$', is: switch } # sysServices
tables:
  - oid: 1.3.6.1.2.1.33.1.2 # upsBattery
    name: Battery
    ignore: -1
    figures:
      - { kind: battery, state: { 1: { 1: unknown, 2: ok, 3: critical low, 4: critical depleted } } }
      - { kind: runtime, value: 3, scale: 60 }
      - { kind: charge, value: 4 }
      - { kind: voltage, value: 5, scale: 0.1 }
      - { kind: current, value: 6, scale: 0.1 }
      - { kind: temperature, value: 7 }
  - oid: 1.3.6.1.2.1.33.1.3.3.1 # upsInputEntry
    name: Input {row}
    ignore: -1
    figures:
      - { kind: frequency, value: 2, scale: 0.1 }
      - { kind: voltage, value: 3 }
      - { kind: current, value: 4, scale: 0.1 }
      - { kind: power, value: 5 }
  - oid: 1.3.6.1.2.1.33.1.4 # upsOutput
    figures:
      - kind: mains
        label: Mains
        state:
          1: { 1: unknown, 2: critical output off, 3: ok, 4: warning on bypass, 5: critical on battery, 6: ok, 7: ok }
      - { kind: frequency, label: Output, value: 2, scale: 0.1, ignore: -1 }
  - oid: 1.3.6.1.2.1.33.1.4.4.1 # upsOutputEntry
    name: Output {row}
    ignore: -1
    figures:
      - { kind: voltage, value: 2 }
      - { kind: current, value: 3, scale: 0.1 }
      - { kind: power, value: 4 }
      - { kind: load, value: 5 }
  - oid: 1.3.6.1.2.1.33.1.5 # upsBypass
    figures: [{ kind: frequency, label: Bypass, value: 1, scale: 0.1, ignore: -1 }]
  - oid: 1.3.6.1.2.1.33.1.5.3.1 # upsBypassEntry
    name: Bypass {row}
    ignore: -1
    figures: [{ kind: voltage, value: 2 }, { kind: current, value: 3, scale: 0.1 }, { kind: power, value: 4 }]
  - oid: 1.3.6.1.2.1.33.1.6 # upsAlarm, which counts the alarms that stand, such as that of a bad battery
    figures: [{ kind: status, label: UPS, state: { 1: { 0: ok, else: warning it reports an alarm } } }]
  - oid: 1.3.6.1.2.1.105.1.3.1.1 # pethMainPseEntry
    name: PoE {row}
    figures:
      - { kind: poe, size: 2, used: 4, state: { 3: { 2: absent off, 3: critical faulty } } }
      - { kind: power, unless: { 2: 0 }, value: 4 }
  - oid: 1.3.6.1.2.1.131.1.1.1 # entStateEntry, by entPhysicalClass
    name: '{entity}'
    fallback: kind
    figures:
      - kind: psu
        where: { 1.3.6.1.2.1.47.1.1.1.1.5: 6 }
        state: &oper { 3: { 1: absent, 2: critical disabled, 3: ok } }
      - { kind: fan, where: { 1.3.6.1.2.1.47.1.1.1.1.5: 7 }, state: *oper }
  - oid: 1.3.6.1.2.1.15.3.1 # bgpPeerEntry
    name: '{address}'
    unless: { index: ^0\.0\.0\.0$ }
    figures:
      - kind: bgp
        state:
          2:
            1: critical idle
            2: critical connecting
            3: critical active
            4: critical opening
            5: critical opening
            6: ok
          3: { 1: absent shut down, else: ok }
  - oid: 1.3.6.1.2.1.14.10.1 # ospfNbrEntry
    name: '{index.1}.{index.2}.{index.3}.{index.4}'
    figures:
      - { kind: ospf, state: { 6: &adjacency { 1: critical down, 4: ok, 8: ok, else: warning not yet adjacent } } }
  - oid: 1.3.6.1.2.1.191.1.9.1 # ospfv3NbrEntry
    name: '{routerId} (v3) on {port}'
    port: ifIndex
    figures: [{ kind: ospf, state: { 8: *adjacency } }]
