# IOS, IOS XE, IOS XR, NX-OS, ASA and Firepower. CISCO-ENTITY-SENSOR-MIB is read with the standard one.
name: Cisco
match: { objectId: 1.3.6.1.4.1.9 }
identity:
  vendor: Cisco
  os:
    - { from: sysDescr, pattern: 'IOS[ -]XR', is: IOS XR }
    - { from: sysDescr, pattern: 'IOS[ _-]?XE|LINUX_IOSD|IOS Software \[', is: IOS XE }
    - { from: sysDescr, pattern: 'NX-OS|FX-?OS|Firepower Threat Defense|\bIOS\b' }
    - { from: sysDescr, pattern: Adaptive Security, is: ASA }
  role:
    - { from: sysDescr, pattern: 'Adaptive Security|Firepower|FX-?OS|Firewall', is: firewall }
    - { from: model, pattern: '^(AIR-|C91\d\d|C9800|CBW)', is: access-point }
    - { from: sysDescr, pattern: 'K9W[78]|AP Software|C9800', is: access-point }
    - { from: model, pattern: '^(WS-C|C9[2-6]\d\d|C1000|N\dK|IE-|ME-)', is: switch }
    - from: sysDescr
      pattern: 'Switch|Catalyst|NX-OS|\b(C2[39]\d0[A-Z]|C29[4-7]\d|C3[5-7][5-7]0|s72033|s2t54)'
      is: switch
    - { from: sysDescr, pattern: '\bIOS\b', is: router }
  model:
    - chassis.model
    - { from: chassis.description, pattern: '^(?:Cisco )?([A-Z]*-?[A-Z]*\d[\w/+-]*)(?:,? (?:\S+ )?Chassis.*)?$' }
    - 1.3.6.1.4.1.9.5.1.2.16.0 # chassisModel, of CISCO-STACK-MIB
    - 1.3.6.1.2.1.47.1.1.1.1.13.* # entPhysicalModelName
    - { from: sysDescr, pattern: 'Cisco (?:IOS XR Software \(Cisco )?(Firepower \d\S*|FPR-?\d\S*|ASR9K|NCS-?\d+)' }
    - { from: sysDescr, pattern: '(?:Software,|\(tm\)) (\w*\d\w*) Software' }
  version:
    - { from: sysDescr, pattern: '(?:IOS|NX-OS|Threat Defense).*?Version ([^\s,\[]+)' }
    - chassis.software
    - { from: sysDescr, pattern: 'Version ([^\s,\[]+)' }
  serial: [chassis.serial, 1.3.6.1.4.1.9.5.1.2.19.0, 1.3.6.1.2.1.47.1.1.1.1.11.*, 1.3.6.1.4.1.9.3.6.3.0]
tables:
  - oid: 1.3.6.1.4.1.9.9.109.1.1.1.1 # cpmCPUTotalEntry
    name: ['{entity}', 'CPU {row}']
    entity: 2
    figures: [{ kind: cpu, value: [8, 5, 7, 4] }]
  - oid: 1.3.6.1.4.1.9.9.715.1.1.6.1 # ceqfpUtilizationEntry, over five minutes
    name: ['{entity}', 'QFP {index.1}']
    where: { index.2: 3 }
    figures: [{ kind: cpu, value: 14 }]
  - oid: 1.3.6.1.4.1.9.9.221.1.1.1.1 # cempMemPoolEntry. The pools left out are full by design, or part of another.
    name: ['{entity} {3}', '{3}']
    unless: [{ 3: &reserved 'lsmpi|reserve|image|driver text|^MEMPOOL_|heapcache' }, { 6: 2 }]
    figures: [{ kind: memory, used: [18, 7], free: [20, 8] }]
  - oid: 1.3.6.1.4.1.9.9.48.1.1.1 # ciscoMemoryPoolEntry
    name: '{2}'
    unless: [{ 2: *reserved }, { 4: 2 }]
    fallback: kind
    figures: [{ kind: memory, used: 5, free: 6 }]
  - oid: 1.3.6.1.4.1.9.9.109.1.1.1.1 # cpmCPUTotalEntry
    name: Physical memory {row}
    fallback: part
    figures: [{ kind: memory, used: [12, 17], free: [13, 19], scale: 1024 }]
  - oid: 1.3.6.1.4.1.9.2.1 # lcpu, of OLD-CISCO-CPU-MIB
    fallback: kind
    figures: [{ kind: cpu, label: CPU, value: [58, 57] }]
  - oid: 1.3.6.1.4.1.9.9.305.1.1 # ciscoSysInfoGroup
    fallback: kind
    figures: [{ kind: cpu, label: CPU, value: 1 }, { kind: memory, label: Physical memory, value: 2 }]
  - oid: 1.3.6.1.4.1.9.9.10.1.1.4.1.1 # ciscoFlashPartitionEntry
    name: '{10}'
    figures: [{ kind: disk, size: [13, 4], free: [14, 5], ignore: 4294967295 }]
  - oid: 1.3.6.1.4.1.9.9.13.1.3.1 # ciscoEnvMonTemperatureStatusEntry
    name: '{2}'
    trim: '( Sensor)?(, *(GREEN|YELLOW|RED) *)?$'
    fallback: part
    figures:
      - kind: temperature
        value: [3, 7]
        ignore: 0
        limits: { criticalAbove: 4 }
        state:
          6: &envmon { 1: ok, 2: warning, 3: critical, 4: critical shut down, 5: absent, 6: critical not working }
  - oid: 1.3.6.1.4.1.9.9.13.1.2.1 # ciscoEnvMonVoltageStatusEntry
    name: '{2}'
    fallback: part
    figures:
      - { kind: voltage, value: 3, scale: 0.001, state: { 7: *envmon }, limits: { criticalBelow: 4, criticalAbove: 5 } }
  - oid: 1.3.6.1.4.1.9.9.13.1.4.1 # ciscoEnvMonFanStatusEntry
    name: '{2}'
    trim: &state ',? +(is )?(Normal|Faulty|Critical|Warning|Shutdown|Unknown|Not ?Present|Not ?Exist|OK|Bad)\b.*$|, RPS .*$'
    figures: [{ kind: fan, state: { 3: *envmon } }]
  - oid: 1.3.6.1.4.1.9.9.13.1.5.1 # ciscoEnvMonSupplyStatusEntry
    name: '{2}'
    trim: *state
    figures: [{ kind: psu, state: { 3: *envmon } }]
  - oid: 1.3.6.1.4.1.9.9.117.1.1.2.1 # cefcFRUPowerStatusEntry, which lists line cards and fans too
    name: '{entity}'
    unless: { 1.3.6.1.2.1.47.1.1.1.1.5: '^[^6]' }
    figures:
      - kind: psu
        unless: { name: 'linecard|supervisor|^module|^fan' }
        state:
          2:
            1: critical off
            2: ok
            3: absent switched off
            4: critical power denied
            5: critical no input
            6: critical too hot
            7: critical its fan has failed
            8: critical failed
            9: warning its fan has failed
            10: critical not cooled
            11: critical connector overloaded
            12: warning inline power has failed
  - oid: 1.3.6.1.4.1.9.9.117.1.4.1.1 # cefcFanTrayStatusEntry
    name: '{entity}'
    figures:
      - kind: fan
        value: 1.3.6.1.4.1.9.9.117.1.4.2.1.1 # cefcFanSpeed
        ignore: 0
        state: { 1: { 1: absent, 2: ok, 3: critical down, 4: warning } }
  - oid: 1.3.6.1.4.1.9.9.117.1.2.1.1 # cefcModuleEntry
    name: ['{entity}', 'Module {index}']
    figures:
      - kind: status
        state:
          2:
            2: ok
            3: absent disabled
            4: warning diagnostics failed
            7: critical failed
            8: absent
            11: critical diagnostics failed
            13: absent out of service
            14: critical too hot
            17: critical power denied
            else: unknown not yet running
  - oid: 1.3.6.1.4.1.9.9.500.1.2.1.1 # cswSwitchInfoEntry
    name: ['Stack member {1}', 'Stack member {entity}']
    figures:
      - kind: status
        state: { 6: { 4: ok, 6: warning version mismatch, 9: absent, 10: critical invalid, 11: critical removed } }
  - oid: 1.3.6.1.4.1.9.9.147.1.2.1.1.1 # cfwHardwareStatusEntry
    name: '{2}'
    trim: ' \(this device\)'
    where: { index: '^[67]$' }
    unless: { 4: 'off|not configured' }
    figures: [{ kind: status, state: { 3: { 4: critical failed, 9: ok, 10: ok } } }]
  - oid: 1.3.6.1.4.1.9.9.187.1.2.5.1 # cbgpPeer2Entry
    name: '{address}'
    figures:
      - kind: bgp
        state:
          3:
            1: critical idle
            2: critical connecting
            3: critical active
            4: critical opening
            5: critical opening
            6: ok
          4: { 1: absent shut down, else: ok }
